import { Box } from '../../geometry/box.js';
import { ExactBox } from '../../geometry/exact-box.js';
import { Transform } from '../../geometry/transform.js';
import { fontsVersion } from '../host.js';
import { type DrawOp, OpKind } from './draw-op.js';
import { Extent, type TextEnvironment } from './extent.js';
import { OpReader } from './op-reader.js';
import type { Page } from './page.js';
import type { Recording } from './recording.js';

/** Beyond this a double has too few digits for a shape's size, so the shape is measured from its own corner. */
const FAR = 2 ** 32;

const cornered = new Transform();

/** It changes the op's corner, which its reader reads anew for each shape. */
function farBoundsOf(op: DrawOp, environment: TextEnvironment): ExactBox {
  const { transform } = op;
  op.transform = cornered.copy(transform);
  if (op.kind < OpKind.Fill) cornered.translate(op.x, op.y);
  op.x = op.y = 0;
  const { box, originX, originY } = new Extent(cornered.pin?.x.hi ?? cornered.e, cornered.pin?.y.hi ?? cornered.f).of(
    op,
    environment,
  );
  op.transform = transform;
  return ExactBox.of(box, originX, originY);
}

/** The box round some slots' shapes and their pens. What is of screen size counts as the point that it hangs from. */
export function boundsOfSlots(page: Page, slots: Iterable<number>, environment: TextEnvironment): ExactBox {
  const [reader, extent, near] = [new OpReader(), new Extent(), new Box()];
  let far = ExactBox.EMPTY;
  for (const slot of slots) {
    if (!page.holds(slot) || page.kinds[slot] === OpKind.ClearRect) continue;
    const { box } = extent.of(reader.read(page, slot), environment);
    if (Math.max(-box.left, -box.top, box.right, box.bottom) < FAR) near.includeBox(box);
    else far = far.union(farBoundsOf(reader, environment));
  }
  return far.union(ExactBox.of(near));
}

function* range(from: number, to: number): Generator<number> {
  for (let slot = from; slot < to; slot++) yield slot;
}

/** The box round a whole recording, worked out when asked for, and again only for the pages that have changed. */
export class Bounds {
  #known = new WeakMap<Page, { box: ExactBox; length: number; removals: number; look: string }>();

  /** Call when an image has changed its size. */
  forget(): void {
    this.#known = new WeakMap();
  }

  of({ pages }: Recording, environment: TextEnvironment): ExactBox {
    return pages.reduce((all, page) => {
      const { length, removals } = page;
      const look = page.hasText ? `${fontsVersion()} ${JSON.stringify(environment)}` : '';
      const known = this.#known.get(page);
      const start = known?.removals === removals && known.look === look ? known : { box: ExactBox.EMPTY, length: 0 };
      const box = start.box.union(boundsOfSlots(page, range(start.length, length), environment));
      this.#known.set(page, { box, length, removals, look });
      return all.union(box);
    }, ExactBox.EMPTY);
  }
}
