import type { FarContext, PointInit } from '../context/index.js';
import { BUILT_IN, Layer, type LayerOptions } from './layer.js';
import { Picture } from '../picture/picture.js';
import { HIT, IS_PLAIN, WATCH } from '../picture/picture-keys.js';
import type { PictureContext } from '../picture/picture-context.js';

export interface PictureLayerOptions<Tag = unknown> extends LayerOptions {
  /** A new one by default. */
  readonly picture?: Picture<Tag>;
}

/** A layer that shows a `Picture`, and redraws when it changes. */
export class PictureLayer<Tag = unknown> extends Layer {
  readonly picture: Picture<Tag>;

  constructor(options: PictureLayerOptions<Tag> = {}) {
    super(options);
    this.picture = options.picture ?? new Picture();
    this.picture[WATCH](this);
  }

  get context(): PictureContext<Tag> {
    return this.picture.context;
  }

  override get isIsolated(): boolean {
    return !this.picture[IS_PLAIN];
  }

  draw(context: FarContext): void {
    this.picture.draw(context);
  }

  /** @internal */
  [BUILT_IN](): void {}

  override hitTest(point: PointInit): { readonly tag?: unknown } | undefined {
    return this.picture[HIT](point);
  }
}
