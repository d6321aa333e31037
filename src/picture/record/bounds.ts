import { Box } from '../../geometry/box.js';
import { fontsVersion } from '../host.js';
import { OpKind } from './draw-op.js';
import { Extent, type TextEnvironment } from './extent.js';
import type { Page } from './page.js';
import { OpReader } from './op-reader.js';
import type { Recording } from './recording.js';

/** Grows `out` by some slots' shapes and their pens. What is of screen size counts as the point that it hangs from. */
export function includeSlots(page: Page, slots: Iterable<number>, environment: TextEnvironment, out: Box): Box {
  const [reader, extent] = [new OpReader(), new Extent()];
  for (const slot of slots) {
    if (page.holds(slot) && page.kinds[slot] !== OpKind.ClearRect)
      out.includeBox(extent.of(reader.read(page, slot), environment).box);
  }
  return out;
}

function* range(from: number, to: number): Generator<number> {
  for (let slot = from; slot < to; slot++) yield slot;
}

/** The box round a whole recording, worked out when asked for, and again only for the pages that have changed. */
export class Bounds {
  #known = new WeakMap<Page, { box: Box; length: number; removed: number; look: string }>();

  /** Call when an image has changed its size. */
  forget(): void {
    this.#known = new WeakMap();
  }

  of({ pages }: Recording, environment: TextEnvironment): Box {
    const all = new Box();
    for (const page of pages) {
      const removed = page.removals;
      const look = page.hasText ? `${fontsVersion()} ${environment.isUpsideDown} ${environment.direction}` : '';
      const known = this.#known.get(page);
      const start = known?.removed === removed && known.look === look ? known : { box: new Box(), length: 0 };
      const box = includeSlots(page, range(start.length, page.length), environment, start.box);
      this.#known.set(page, { box, length: page.length, removed, look });
      all.includeBox(box);
    }
    return all;
  }
}
