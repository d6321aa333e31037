// A stamp is a picture drawn at its size on screen, at several offsets within a pixel: its phases. They are interleaved into
// one texture with that many texels to a pixel. Each texel then stands for a whole pixel, so sampling it gives about what
// a pixel in that place would get from the shapes themselves.
import { Box } from '../../geometry/box.js';
import { Mapping } from '../../geometry/mapping.js';
import type { Linear } from '../../geometry/transform.js';
import { Surface } from '../../rasterizer/surface.js';
import { drawTexture, type Texture } from '../../rasterizer/textures.js';
import type { Steps } from '../../scheduler/job.js';
import type { Site } from '../paint/site.js';
import { RASTER_COSTS } from '../replay/cost.js';

/** How a stamp shows its picture. */
export interface StampPlan {
  /** From the picture's box to the stamp's pixels. */
  readonly linear: Linear;
  /** The whole pixels that it takes there, with a blank rim. */
  readonly area: Box;
  /** Along each axis. */
  readonly phases: number;
  /** What its shapes are drawn with. */
  readonly alpha: number;
}

/** Draws the picture on a blank surface, with the corner of its box at a point. @returns Whether it could. */
export type PhasePainter = (x: number, y: number, seed: number) => Steps<boolean>;

const matrix = new Mapping();

/** The texels that aren't blank, with a rim of one, and where their corner lies. */
function cropped({ texels, width, height }: Texture): Texture & { left: number; top: number } {
  const box = new Box();
  for (let y = 0; y < height; y++) {
    let [first, end] = [y * width, (y + 1) * width];
    while (first < end && texels[first] === 0) first++;
    while (first < end && texels[end - 1] === 0) end--;
    if (first < end) box.include(first - y * width, y).include(end - y * width, y + 1);
  }
  const used = box.hasArea ? box.grown(1).within(new Box(0, 0, width, height)) : new Box(0, 0, 0, 0);
  const copy = new Int32Array(used.width * used.height);
  for (let y = used.top; y < used.bottom; y++)
    copy.set(texels.subarray(y * width + used.left, y * width + used.right), (y - used.top) * used.width);
  return { texels: copy, width: used.width | 0, height: used.height | 0, left: used.left, top: used.top };
}

export class Stamp {
  /** Nothing once it has been released. */
  #texture: (Texture & { left: number; top: number }) | undefined;

  private constructor(
    readonly plan: StampPlan,
    texture: Texture,
  ) {
    this.#texture = cropped(texture);
  }

  /** @returns Nothing if the picture needs the browser. */
  static *create(plan: StampPlan, painterOn: (surface: Surface) => PhasePainter): Steps<Stamp | undefined> {
    const { area, phases } = plan;
    const [width, height] = [area.width | 0, area.height | 0];
    const surface = new Surface(width, height);
    const [paint, { pixels }] = [painterOn(surface), surface];
    const texels = new Int32Array(pixels.length * phases * phases);
    for (let phase = 0; phase < phases * phases; phase++) {
      const [column, row] = [phase % phases, Math.floor(phase / phases)];
      if (!(yield* paint(-area.left - column / phases, -area.top - row / phases, phase))) return undefined;
      interleave(surface, texels, phases, row * phases * width + column);
      pixels.fill(0);
      yield RASTER_COSTS.texel * pixels.length;
    }
    return new Stamp(plan, { texels, width: phases * width, height: phases * height });
  }

  get isReleased(): boolean {
    return !this.#texture;
  }

  get bytes(): number {
    return this.#texture?.texels.byteLength ?? 0;
  }

  release(): void {
    this.#texture = undefined;
  }

  /** @param corner From the picture's box to the surface. @returns The cost. */
  draw(surface: Surface, corner: Mapping, { alpha, seed }: Site): number {
    const texture = this.#texture!;
    const { linear, area, phases } = this.plan;
    if (texture.width === 0) return 0;
    const scale = 1 / ((linear.a * linear.d - linear.b * linear.c) * phases);
    const a = (corner.a * linear.d - corner.c * linear.b) * scale;
    const b = (corner.b * linear.d - corner.d * linear.b) * scale;
    const c = (corner.c * linear.a - corner.a * linear.c) * scale;
    const d = (corner.d * linear.a - corner.b * linear.c) * scale;
    // A texel lies at the middle of the pixel that it stands for.
    const u = texture.left + phases * (area.left + 0.5);
    const v = texture.top + phases * (area.top + 0.5);
    surface.alpha = alpha / this.plan.alpha;
    surface.seed = seed;
    matrix.set(a, b, c, d, corner.e + a * u + c * v, corner.f + b * u + d * v);
    return RASTER_COSTS.texel * drawTexture(surface, texture, matrix);
  }
}

/** @param start Where the surface's first pixel goes. */
function interleave({ pixels, width, height }: Surface, texels: Int32Array, phases: number, start: number): void {
  for (let y = 0, from = 0; y < height; y++)
    for (let to = start + y * phases * phases * width, end = from + width; from < end; to += phases)
      texels[to] = pixels[from++];
}
