import type { Clip } from '../../context/internal.js';
import { Mapping } from '../../geometry/mapping.js';
import { PINNED, PINNED_AT_BOX } from '../record/geometry-store.js';
import type { Page } from '../record/page.js';
import type { Scope } from '../replay/scope.js';

/** Pixels. Sums of offsets below this err by under a billionth of a pixel. */
export const MAX_OFFSET = 2 ** 22;

/**
 * One appearance of a picture, in plain doubles. A `Scope` says the same exactly, but takes longer to make than a small
 * placement takes to draw. So that is made only for a slot that needs it.
 */
export class Site {
  /** From the picture's space to the surface. */
  readonly mapping = new Mapping();
  alpha = 0.5;
  /** Differs from one placement to the next, so that they don't all dither alike. */
  seed = 0;
  isUpsideDown = false;
  /** The recorded clip that the surface applies at present, beside those from outside. */
  clip: Clip | undefined = undefined;
  readonly #makeScope: () => Scope;
  #scope: Scope | undefined = undefined;

  constructor(
    readonly pixelRatio: number,
    makeScope: () => Scope,
  ) {
    this.#makeScope = makeScope;
  }

  static of(scope: Scope): Site {
    const site = new Site(scope.projection.pixelRatio, () => scope);
    site.mapping.project(scope.projection, scope.base);
    site.alpha = scope.alpha;
    site.seed = scope.seed;
    site.isUpsideDown = scope.isUpsideDown;
    return site;
  }

  get scope(): Scope {
    return (this.#scope ??= this.#makeScope());
  }

  /** Call when it has come to stand for another appearance. */
  forgetScope(): void {
    this.#scope = undefined;
  }

  /** Sets `out` to the mapping from a slot's user space to the surface. */
  mapSlot(page: Page, slot: number, out: Mapping): void {
    if (page.styledTags?.[slot] || !this.mapFrame(page, slot, out))
      out.project(this.scope.projection, this.scope.transformOf(page, slot));
  }

  /** The same, but for the transform of its tag. @returns `false` if doubles have too few digits for that. */
  mapFrame(page: Page, slot: number, out: Mapping): boolean {
    const { a, b, c, d, e, f, anchorX, anchorY } = this.mapping;
    const { numbers: n, boxes, extent } = page;
    const frame = page.frames[slot];
    const at = frame >>> 2;
    let x, y;
    if (frame & PINNED_AT_BOX) {
      x = extent.originX - anchorX + boxes[4 * slot] + boxes[4 * slot + 2];
      y = extent.originY - anchorY + boxes[4 * slot + 1] + boxes[4 * slot + 3];
    } else {
      const point = frame & PINNED ? at + 6 : at + 4;
      x = n[point] - anchorX + n[point + 2];
      y = n[point + 1] - anchorY + n[point + 3];
    }
    out.e = a * x + c * y + e;
    out.f = b * x + d * y + f;
    out.anchorX = out.anchorY = 0;
    if (frame & PINNED) {
      const ratio = this.pixelRatio;
      out.a = ratio * n[at];
      out.b = ratio * n[at + 1];
      out.c = ratio * n[at + 2];
      out.d = ratio * n[at + 3];
      out.e += ratio * n[at + 4];
      out.f += ratio * n[at + 5];
    } else {
      out.a = a * n[at] + c * n[at + 1];
      out.b = b * n[at] + d * n[at + 1];
      out.c = a * n[at + 2] + c * n[at + 3];
      out.d = b * n[at + 2] + d * n[at + 3];
    }
    return Math.abs(e) + Math.abs(f) + Math.abs(out.e) + Math.abs(out.f) < MAX_OFFSET;
  }
}
