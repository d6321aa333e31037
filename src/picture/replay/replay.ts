import type { Size } from '../../camera/screen.js';
import type { FarContext } from '../../context/index.js';
import { Buffer, languageOf, layOver, type Raster, rasterOf, styleOf } from '../../context/internal.js';
import { fontsVersion } from '../host.js';
import type { Recording, Slots } from '../record/recording.js';
import { cheapShapes } from './cost.js';
import { PictureView } from './picture-view.js';
import { Player } from './player.js';
import { Rendition } from './rendition.js';

/** By canvas, a buffer for work that is over within one call. */
const scratchBuffers = new WeakMap<object, Buffer>();

function scratchFor(target: Raster): Buffer {
  if (!scratchBuffers.has(target.canvas)) scratchBuffers.set(target.canvas, new Buffer(target, true));
  return scratchBuffers.get(target.canvas)!.begin(target);
}

/** A number that changes when the pixels on a raster do. */
function fingerprintOf(target: Raster): number {
  const copy = scratchFor(target);
  layOver(copy, target.canvas);
  try {
    const pixels = new Int32Array(
      copy.renderer.context.getImageData(0, 0, copy.canvas.width, copy.canvas.height).data.buffer,
    );
    let hash = 0;
    for (let at = 0; at < pixels.length; at++) hash = Math.imul(hash ^ (hash >>> 15), 0x01000193) + pixels[at];
    return hash;
  } catch {
    // Another origin's pixels cannot be read, and this buffer never again.
    scratchBuffers.delete(target.canvas);
    return 0;
  }
}

function playOn(raster: Raster, view: PictureView, found: Slots[], alpha: number, rects?: FarContext): void {
  const { renderer, now } = raster;
  raster.isolate(() => {
    renderer.ignoresYUp = !!view.size;
    try {
      new Player(raster, { base: view.base, clip: view.clipWithin(now.clip), alpha }, rects).playAll(found);
    } finally {
      renderer.ignoresYUp = false;
    }
  });
}

/** Draws one recording on any context: at once if what is in view is cheap, and else through a `Rendition`. */
export class Replay {
  readonly #recording: Recording;
  readonly #isProgressive: boolean;
  /** For canvases that have no frames to keep them. */
  #renditions = new WeakMap<object, Rendition>();

  constructor(recording: Recording, isProgressive: boolean) {
    this.#isProgressive = isProgressive;
    this.#recording = recording;
  }

  forget(): void {
    this.#renditions = new WeakMap();
  }

  /** @param size That of a picture that is a canvas. @returns Where the picture was put, if it can be seen. */
  draw(ctx: FarContext, size: Size | undefined): PictureView | undefined {
    const recording = this.#recording;
    const target = rasterOf(ctx);
    const { frame } = target.renderer;
    const pacing = this.#isProgressive ? frame : undefined;
    const view = PictureView.on(target, size);
    const rendition = frame?.keep(recording, () => new Rendition()) ?? this.#renditionFor(target.canvas);
    const query = view.query();
    if (!query.isDrawable) return undefined;
    if (!view.area.hasArea) return view;

    const found = cheapShapes(recording.pages, query, view, pacing?.deadline ?? Infinity);
    const wholeAlpha = size ? target.now.globalAlpha : 1;
    view.look = this.#lookOf(target, view);
    if (typeof found === 'string') {
      this.#noteBackdrop(target, view);
      rendition.draw(recording, target, view, pacing, wholeAlpha);
      if (found === 'unknown') frame?.waitUntil(Promise.resolve());
      return view;
    }
    rendition.noteDirect(recording, view, found);
    if (size && (wholeAlpha < 1 || !recording.isPlain)) {
      const apart = scratchFor(target);
      playOn(apart, view, found, 1);
      layOver(target, apart.canvas, wholeAlpha, 'source-over', view.area);
    } else playOn(target, view, found, view.alpha, ctx);
    return view;
  }

  #renditionFor(canvas: object): Rendition {
    if (!this.#renditions.has(canvas)) this.#renditions.set(canvas, new Rendition());
    return this.#renditions.get(canvas)!;
  }

  #lookOf({ renderer }: Raster, { alpha, size }: PictureView): string {
    const { origin } = renderer.native;
    const { hasText, usesCurrentColor } = this.#recording;
    const style = hasText || usesCurrentColor ? styleOf(origin) : undefined;
    const text = hasText && [fontsVersion(), style?.direction, languageOf(origin)];
    return String([alpha, size?.width, size?.height, usesCurrentColor && style?.color, text]);
  }

  /** Shapes that erase or blend must be drawn onto what is below them, unless they are a canvas of their own. */
  #noteBackdrop(target: Raster, view: PictureView): void {
    const { frame, hasDrawn } = target.renderer;
    view.hasBackdrop = !view.size && !this.#recording.isPlain && (hasDrawn || !frame);
    if (view.hasBackdrop) view.look += ` ${fingerprintOf(target)}`;
  }
}
