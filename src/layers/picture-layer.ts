import type { FarContext, PointInit } from '../context/index.js';
import { Layer, type LayerOptions } from './layer.js';
import { Picture } from '../picture/picture.js';
import { INTERNALS } from '../picture/picture-internals.js';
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
    this.picture[INTERNALS].notifier.add(this);
  }

  get context(): PictureContext<Tag> {
    return this.picture.context;
  }

  override get isIsolated(): boolean {
    const { content } = this.picture[INTERNALS];
    return !content.size && content.snapshot().blendingCount > 0;
  }

  draw(context: FarContext): void {
    this.picture.draw(context);
  }

  override hitTest(point: PointInit): { readonly tag?: unknown } | undefined {
    // Unlike `pick`, this tells a shape without a tag from no shape.
    return this.picture[INTERNALS].picker.tagAt(point, {});
  }
}
