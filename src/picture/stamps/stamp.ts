// A stamp is a nested picture, drawn once and copied to each of its placements. Copying an ordinary bitmap to a fraction
// of a pixel would blur it, and a larger one would alias. So the picture is drawn at the size that it has on screen, at
// several sub-pixel offsets, or phases, and their pixels are interleaved. Sampled anywhere, that texture gives about what
// a pixel in that place would get from the shapes themselves.
import { type Camera, HOME } from '../../camera/camera.js';
import type { Bitmap } from '../../context/internal.js';
import { Box } from '../../geometry/box.js';
import { IDENTITY, Mapping } from '../../geometry/mapping.js';
import type { Linear } from '../../geometry/transform.js';
import type { Steps } from '../../scheduler/job.js';
import type { BitmapView } from '../bitmap-view.js';
import type { Scope } from '../replay/scope.js';
import { type Part, partOf, pixelsOf, type Rasterize, scratchScope } from './scratch.js';

/** How a stamp shows its picture. */
export interface StampPlan {
  /** From the picture's box, measured from its least corner, to the stamp's pixels. */
  readonly linear: Linear;
  /** The whole pixels that it takes there. */
  readonly area: Box;
  /** Along each axis. */
  readonly phases: number;
  readonly order: number;
  /** What its shapes are drawn with. */
  readonly alpha: number;
}

/** The phases lie side by side in `atlas`. */
function interleave(atlas: ImageData, out: ImageData, phases: number): void {
  const [from, to] = [new Uint32Array(atlas.data.buffer), new Uint32Array(out.data.buffer)];
  const [width, height] = [atlas.width / phases, atlas.height / phases];
  for (let y = 0, at = 0; y < atlas.height; y++) {
    const row = ((y % phases) * height + Math.floor(y / phases)) * atlas.width;
    for (let x = 0; x < width; x++)
      for (let phase = 0; phase < phases; phase++) to[at++] = from[row + phase * width + x];
  }
}

/** The box round the texels that aren't blank, with one to spare for smoothing. */
function usedTexelsOf({ data, width, height }: ImageData): Box {
  const box = new Box();
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++) if (data[4 * (y * width + x) + 3] > 0) box.include(x, y).include(x + 1, y + 1);
  return box.grown(1).within(new Box(0, 0, width, height));
}

function* phasesOf(scope: Scope, view: BitmapView, { linear, area, phases, order, alpha }: StampPlan): Generator<Part> {
  for (let row = 0; row < phases; row++) {
    for (let column = 0; column < phases; column++) {
      const e = column * area.width - area.left - column / phases;
      const f = row * area.height - area.top - row / phases;
      yield partOf(scratchScope(scope, view, { ...linear, e, f }, alpha), order);
    }
  }
}

const matrix = new Mapping();

export class Stamp {
  isReleased = false;

  /** @param bitmap Nothing if the picture's pixels cannot be read. */
  private constructor(
    readonly plan: StampPlan,
    readonly bitmap: Bitmap | undefined,
    readonly texels = new Box(),
  ) {}

  static *create(scope: Scope, plan: StampPlan, outer: BitmapView, rasterize: Rasterize): Steps<Stamp> {
    const { area, phases } = plan;
    const { camera } = outer.viewport;
    // Pins and shadows follow the camera's own axes.
    const lens: Camera = scope.snapshot.isViewDependent ? camera : { ...HOME, yUp: camera.yUp };
    const view = outer.scratch({ ...lens, x: HOME.x, y: HOME.y }, phases * area.width, phases * area.height);
    const atlas = yield* pixelsOf(phasesOf(scope, view, plan), view, rasterize);
    if (!atlas) return new Stamp(plan, undefined);
    const bitmap = view.borrowBitmap();
    const { context } = bitmap.renderer;
    const texture = context.createImageData(atlas.width, atlas.height);
    interleave(atlas, texture, phases);
    context.putImageData(texture, 0, 0);
    // A stamp outlasts its canvas, and must not keep that alive.
    bitmap.renderer.inheritFrom(undefined);
    return new Stamp(plan, bitmap, usedTexelsOf(texture));
  }

  release(): void {
    this.isReleased = true;
    this.bitmap?.release();
  }

  /**
   * Copies it within the bitmap's clip.
   * @param placed From the picture's box, measured from its least corner, to the bitmap's pixels.
   */
  draw({ renderer, viewport, state, isSoftware }: Bitmap, placed: Mapping, alpha: number): void {
    const { linear, area, phases } = this.plan;
    if (!this.texels.hasArea) return;
    const determinant = linear.a * linear.d - linear.b * linear.c;
    const a = (placed.a * linear.d - placed.c * linear.b) / determinant / phases;
    const b = (placed.b * linear.d - placed.d * linear.b) / determinant / phases;
    const c = (placed.c * linear.a - placed.a * linear.c) / determinant / phases;
    const d = (placed.d * linear.a - placed.b * linear.c) / determinant / phases;
    const { left, top, width, height } = this.texels;
    // A texel lies at the middle of the pixel that it stands for.
    const u = left + phases * area.left + (phases - 1) / 2;
    const v = top + phases * area.top + (phases - 1) / 2;
    const x = placed.x(0, 0) + a * u + c * v;
    const y = placed.y(0, 0) + b * u + d * v;

    // Setting a matrix takes as long as the copy, so upright placements do without, and others that are alike share one.
    const isUpright = a > 0 && d > 0 && b === 0 && c === 0;
    renderer.begin(viewport);
    renderer.space.matrix = isUpright ? IDENTITY : matrix.set(a, b, c, d, 0, 0);
    state.globalAlpha = alpha;
    renderer.commit();
    const { context } = renderer;
    const { canvas } = this.bitmap!;
    // A GPU smooths what it shrinks through a mip chain, which would blur the phases together.
    if (!isSoftware) context.imageSmoothingEnabled = false;
    if (isUpright) context.drawImage(canvas, left, top, width, height, x, y, a * width, d * height);
    else context.drawImage(canvas, left, top, width, height, ...matrix.sourceFromAnchor(x, y), width, height);
    if (!isSoftware) context.imageSmoothingEnabled = true;
  }
}
