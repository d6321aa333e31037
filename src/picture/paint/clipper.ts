// Applies clips to a surface. Upright rectangles only narrow a box. Other paths are rasterized into a mask.
import { type Clip, isShape, type Shape } from '../../context/internal.js';
import { Box } from '../../geometry/box.js';
import { FillClipper } from '../../geometry/clip/fill-clipper.js';
import { NEAR, Region } from '../../geometry/clip/region.js';
import { Mapping, type Projection } from '../../geometry/mapping.js';
import { Verb } from '../../geometry/path/path-data.js';
import { walk } from '../../geometry/path/walk.js';
import { fillByArea } from '../../rasterizer/area-fill.js';
import { isSimple } from '../../rasterizer/simple-contours.js';
import { Surface } from '../../rasterizer/surface.js';
import { fillByWinding } from '../../rasterizer/winding-fill.js';
import { RASTER_COSTS } from '../replay/cost.js';
import { contours } from './trace-slot.js';

/** Pixels. A side this near a pixel's edge lies on it. */
const SNAP = 1e-3;
/** Pixels along each side of the mask from which `cut` estimates a share. */
const SAMPLES = 8;

/** A chain of clips on the surface. */
interface PlacedClip {
  /** Upright rectangles narrow this exactly, and other paths to whole pixels, since their edges are in their mask. */
  readonly box: Box;
  /** All of them narrow this exactly. */
  readonly bounds: Box;
  /** The innermost that is no upright rectangle. */
  readonly masking: Clip | undefined;
  readonly hasNativePath: boolean;
}

const NO_CLIP: PlacedClip = {
  box: new Box(-Infinity, -Infinity, Infinity, Infinity),
  bounds: new Box(-Infinity, -Infinity, Infinity, Infinity),
  masking: undefined,
  hasNativePath: false,
};

export class Clipper {
  /** Of the work that has yet to be counted towards a step. */
  cost = 0;
  readonly #projection: Projection;
  readonly #placed = new WeakMap<Clip, PlacedClip>();
  #applied = NO_CLIP;
  #mask: Uint8Array | undefined;
  /** What the last masking clip lets through, over a box of whole pixels. */
  #coverage: { clip: Clip; box: Box; values: Uint8Array } | undefined;

  constructor(projection: Projection) {
    this.#projection = projection;
  }

  /** Whether only a browser can apply it. */
  isNative(clip: Clip | undefined): boolean {
    return this.#place(clip).hasNativePath;
  }

  /** Whether it is under a pixel wide or high. */
  isThin(clip: Clip | undefined): boolean {
    const { width, height } = this.#place(clip).bounds;
    return width > 0 && height > 0 && Math.min(width, height) < 1 - SNAP;
  }

  /** It must always be given the same surface. */
  apply(clip: Clip | undefined, surface: Surface): void {
    const [placed, before] = [this.#place(clip), this.#applied];
    if (placed === before || (placed.masking === before.masking && isSameBox(placed.box, before.box))) return;
    this.#applied = placed;
    const whole = new Box(0, 0, surface.width, surface.height);
    const box = placed.box.within(whole);
    const pixels = box.hasArea ? box.grown(-SNAP).roundedOut() : new Box(0, 0, 0, 0);
    surface.left = pixels.left | 0;
    surface.top = pixels.top | 0;
    surface.right = pixels.right | 0;
    surface.bottom = pixels.bottom | 0;
    surface.mask = undefined;
    if (!pixels.hasArea || (!placed.masking && box.grown(2 * SNAP).holds(pixels))) return;
    const mask = (surface.mask = this.#mask ??= new Uint8Array(surface.width * surface.height));
    const coverage = placed.masking && this.#coverageOf(placed.masking, whole);
    const { left, top, right, bottom, width, height } = pixels;
    for (let y = top, at = top * surface.width + left; y < bottom; y++, at += surface.width) {
      const from = coverage ? (y - coverage.box.top) * coverage.box.width + left - coverage.box.left : 0;
      if (coverage) mask.set(coverage.values.subarray(from, from + width), at);
      else mask.fill(255, at, at + width);
      const inRow = Math.min(y + 1, box.bottom) - Math.max(y, box.top);
      if (inRow < 1) for (let x = 0; x < width; x++) mask[at + x] = mask[at + x] * inRow + 0.5;
      mask[at] = mask[at] * (Math.min(left + 1, box.right) - Math.max(left, box.left)) + 0.5;
      if (width > 1) mask[at + width - 1] = mask[at + width - 1] * Math.min(1, box.right - (right - 1)) + 0.5;
    }
    this.cost += RASTER_COSTS.maskRow * height;
  }

  /** Cuts a box down to a clip. @returns The share of its area that the clip lets through. */
  cut(clip: Clip | undefined, box: Box): number {
    const { bounds, masking } = this.#place(clip);
    const { left, top, right, bottom, width, height } = box.within(bounds);
    if (!(width > 0 && height > 0)) return 0;
    const share = (width * height) / (box.width * box.height);
    box.set(left, top, right, bottom);
    if (!masking) return share;
    const values = this.#rasterize(masking, box, SAMPLES, SAMPLES);
    return (share * values.reduce((sum, value) => sum + value, 0)) / 255 / values.length;
  }

  #place(innermost: Clip | undefined): PlacedClip {
    if (!innermost) return NO_CLIP;
    const missing = [];
    let clip: Clip | undefined = innermost;
    for (; clip && !this.#placed.has(clip); clip = clip.parent) missing.push(clip);
    let placed = clip ? this.#placed.get(clip)! : NO_CLIP;
    for (const next of missing.reverse()) this.#placed.set(next, (placed = this.#placeWithin(next, placed)));
    return placed;
  }

  #placeWithin(clip: Clip, outer: PlacedClip): PlacedClip {
    if (!isShape(clip.path)) return { ...outer, hasNativePath: true };
    const { verbs, verbCount, numbers: n, bounds } = clip.path.data;
    const mapping = this.#mappingOf(clip);
    const { a, b, c, d, e, f, anchorX, anchorY } = mapping;
    if (verbCount !== 1 || verbs[0] !== Verb.Rect || !((b === 0 && c === 0) || (a === 0 && d === 0))) {
      const reach = verbCount > 0 ? mapping.mapBox(bounds, new Box()) : bounds;
      return { ...outer, box: outer.box.within(reach.roundedOut()), bounds: outer.bounds.within(reach), masking: clip };
    }
    const [x, y] = [n[0] - anchorX + n[2], n[1] - anchorY + n[3]];
    const box = new Box()
      .include(mapping.x(n[0], n[1]), mapping.y(n[0], n[1]))
      .include(a * x + c * y + e, b * x + d * y + f);
    return { ...outer, box: outer.box.within(box), bounds: outer.bounds.within(box) };
  }

  #mappingOf({ path, transform }: Clip): Mapping {
    return new Mapping().project(this.#projection, (path as Shape).frame ?? transform);
  }

  #coverageOf(clip: Clip, whole: Box): { box: Box; values: Uint8Array } {
    if (this.#coverage?.clip !== clip) {
      const box = this.#place(clip).box.within(whole).roundedOut();
      this.#coverage = { clip, box, values: this.#rasterize(clip, box, box.width, box.height) };
    }
    return this.#coverage;
  }

  /** What a clip, and those round it that are no upright rectangles, let through in a box, on a grid of this size. */
  #rasterize(innermost: Clip, box: Box, width: number, height: number): Uint8Array {
    const [values, surface] = [new Uint8Array(width * height).fill(255), new Surface(width, height)];
    const toBox = { a: box.width / width, b: 0, c: 0, d: box.height / height, e: box.left, f: box.top };
    surface.alpha = 1;
    for (let clip: Clip | undefined = innermost; clip; clip = this.#place(clip.parent).masking) {
      const { data } = clip.path as Shape;
      const mapping = this.#mappingOf(clip).undo(toBox);
      const reach = mapping.mapBox(data.bounds, new Box());
      if (reach.width <= NEAR && reach.height <= NEAR) contours.trace(data, mapping, 0, data.verbCount, 0);
      else {
        const cutter = new FillClipper(new Region(new Box(-1, -1, width + 1, height + 1)), contours.clear());
        walk(data, mapping, cutter);
        cutter.finish();
        contours.finish();
      }
      if (isSimple(contours)) fillByArea(surface, contours);
      else fillByWinding(surface, contours, clip.rule);
      const { pixels } = surface;
      for (let at = 0; at < values.length; at++) values[at] = (values[at] * (pixels[at] >>> 24) + 255) >> 8;
      pixels.fill(0);
      this.cost += 2 * RASTER_COSTS.pixel * values.length + RASTER_COSTS.point * contours.size;
    }
    return values;
  }
}

const isSameBox = (one: Box, other: Box): boolean => one.holds(other) && other.holds(one);
