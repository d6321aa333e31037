import { isShape, type Shape } from '../../context/internal.js';
import { OpKind, type PlacedImage } from './draw-op.js';
import { LONG_PATH } from './forms.js';
import type { Page } from './page.js';

const BYTES_PER_SEGMENT = 20;

/**
 * Counts the large things that a page's slots refer to: images, patterns, long paths and other pictures. A removed slot
 * keeps its own for older snapshots, until the page is compacted.
 */
export class MemoryUse {
  /** What they take in all, and what those take that only removed slots refer to. */
  bytes = 0;
  unusedBytes = 0;
  #entries: Map<object, { uses: number; bytes: number }> | undefined;

  /** @param step 1 for a slot that has been added, and -1 for one that has been removed. */
  count(page: Page, slot: number, step: number): void {
    const kind: OpKind = page.kinds[slot];
    if (kind === OpKind.Image) {
      const { held, bytes } = page.objectOf(slot) as PlacedImage;
      this.#use(held, bytes, step);
    } else if (kind === OpKind.Placement) {
      const picture = page.objectOf(slot) as { bytes: number };
      this.#use(picture, picture.bytes, step);
    } else if (kind >= OpKind.Fill) this.#usePath(page.objectPathOf(slot), step);
    const paint = page.paints.values[page.paintIds[slot]];
    if (typeof paint !== 'string' && paint.size) this.#use(paint.source, 4 * paint.size[0] * paint.size[1], step);
    this.#usePath(page.styleOf(slot).clip?.path, step);
  }

  #usePath(path: Shape | Path2D | undefined, step: number): void {
    if (path && isShape(path) && path.data.verbCount >= LONG_PATH)
      this.#use(path, BYTES_PER_SEGMENT * path.data.verbCount, step);
  }

  #use(thing: object, bytes: number, step: number): void {
    const entries = (this.#entries ??= new Map());
    const { uses, bytes: before } = entries.get(thing) ?? { uses: 0, bytes: 0 };
    // A picture may have grown since it was last counted, and an image may have loaded.
    entries.set(thing, { uses: uses + step, bytes });
    this.bytes += bytes - before;
    if (uses === 0) this.unusedBytes -= before;
    if (uses + step === 0) this.unusedBytes += bytes;
  }
}
