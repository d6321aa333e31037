// Small discs, and hairlines round them, are copied from tables that hold each radius at many offsets within a pixel.
import { EllipticArc } from '../geometry/path/sink.js';
import { TURN } from '../geometry/scalar.js';
import { Contours } from './contours.js';
import { strokeHairlines } from './hairlines.js';
import { Surface } from './surface.js';

/** Pixels of radius. */
export const MOST_MASKED = 4;
/** Masks are made for 8 offsets in a pixel along each axis, and this many radii for each unit of their root. */
const PHASE_BITS = 3;
const PHASES = 2 ** PHASE_BITS;
const RADIUS_STEPS = 96;
/** Columns in a pixel, in which the area of a disc is added up. */
const SLICES = 16;

interface Circle {
  readonly x: number;
  readonly y: number;
  readonly radius: number;
}

/** Gives the coverage of a square of pixels, from 0 to 255, with the circle's middle at a point in it. */
type MaskMaker = (x: number, y: number) => ArrayLike<number>;

class MaskTable {
  /** For each radius, its masks one after the other. They take 1 MB at most. */
  readonly #bySteps: (Uint8Array | undefined)[] = Array(Math.sqrt(MOST_MASKED) * RADIUS_STEPS + 1).fill(undefined);
  readonly #margin: number;
  readonly #makerFor: (radius: number, side: number) => MaskMaker;
  /** The last radius that was asked for; and its masks, their side, and how far they reach from the middle. */
  #radius = NaN;
  #masks: Uint8Array = new Uint8Array(0);
  #side = 0;
  #reach = 0.5;

  /** @param margin Pixels that the ink reaches past the radius. */
  constructor(margin: number, makerFor: (radius: number, side: number) => MaskMaker) {
    this.#margin = margin;
    this.#makerFor = makerFor;
  }

  draw(surface: Surface, { x, y, radius }: Circle): void {
    if (radius !== this.#radius) this.#choose(radius);
    const side = this.#side;
    const cornerX = Math.floor((x - this.#reach) * PHASES + 0.5);
    const cornerY = Math.floor((y - this.#reach) * PHASES + 0.5);
    if (!(Math.abs(cornerX) + Math.abs(cornerY) < 2 ** 30)) return;
    const start = ((cornerY & (PHASES - 1)) * PHASES + (cornerX & (PHASES - 1))) * side * side;
    surface.paintMask(this.#masks, start, side, cornerX >> PHASE_BITS, cornerY >> PHASE_BITS);
  }

  #choose(wanted: number): void {
    const step = (Math.sqrt(wanted) * RADIUS_STEPS + 0.5) | 0;
    const radius = (step * step) / RADIUS_STEPS ** 2;
    const reach = (this.#reach = radius + this.#margin);
    const side = (this.#side = Math.ceil(2 * reach + 1 - 1 / PHASES) | 0);
    this.#radius = wanted;
    this.#masks = this.#bySteps[step] ??= this.#make(radius, reach, side);
  }

  #make(radius: number, reach: number, side: number): Uint8Array {
    const [masks, maskAt] = [new Uint8Array(PHASES * PHASES * side * side), this.#makerFor(radius, side)];
    for (let phaseX = 0; phaseX < PHASES; phaseX++)
      for (let phaseY = 0; phaseY < PHASES; phaseY++)
        masks.set(maskAt(reach + phaseX / PHASES, reach + phaseY / PHASES), (phaseY * PHASES + phaseX) * side * side);
    return masks;
  }
}

export const discMasks = /* @__PURE__ */ new MaskTable(0, (radius, side) => {
  const areas = new Float32Array(side * side);
  /** The area of half the disc, from its middle to a distance along x. */
  const areaTo = (distance: number): number => {
    const sine = Math.max(-1, Math.min(1, distance / radius));
    return (radius * radius * (Math.asin(sine) + sine * Math.sqrt(1 - sine * sine))) / 2;
  };
  let [lastX, reaches] = [NaN, [] as number[]];
  return (x, y) => {
    const reachOf = (_: unknown, slice: number): number =>
      SLICES * (areaTo((slice + 1) / SLICES - x) - areaTo(slice / SLICES - x));
    if (x !== lastX) [lastX, reaches] = [x, Array.from({ length: side * SLICES }, reachOf)];
    areas.fill(0.5);
    for (let slice = 0; slice < reaches.length; slice++) {
      const [top, bottom] = [Math.max(0, y - reaches[slice]), y + reaches[slice]];
      for (let row = top | 0; row < bottom; row++)
        areas[row * side + ((slice / SLICES) | 0)] += (255 / SLICES) * (Math.min(bottom, row + 1) - Math.max(top, row));
    }
    return areas;
  };
});

/** Circles in a pen of one pixel. Fade them for a thinner one. */
export const circleMasks = /* @__PURE__ */ new MaskTable(1, (radius, side) => {
  const [surface, contours, arc] = [new Surface(side, side), new Contours(), new EllipticArc()];
  // Drawn faintly, its lines add up where they meet in a pixel, as they do in a thin pen.
  surface.alpha = 1 / 4;
  return (x, y) => {
    surface.pixels.fill(0);
    contours.clear().arc(arc.set(x, y, radius, 0, 0, radius, 0, TURN), true);
    contours.finish();
    strokeHairlines(surface, contours, { width: 1, capLength: 0, trueness: 0 });
    return surface.pixels.map((pixel) => Math.min(255, 4 * (pixel >>> 24)));
  };
});
