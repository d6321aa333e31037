import { Box } from '../../geometry/box.js';
import type { Projection } from '../../geometry/mapping.js';
import { Transform } from '../../geometry/transform.js';
import type { Reading } from '../record/extent.js';
import type { Recording } from '../record/recording.js';
import { Lookout } from '../replay/lookout.js';
import { Prober } from './prober.js';

/**
 * The topmost pickable shape near a point, unless something has erased it there.
 * @param at From the picture's space to CSS pixels, with the point at its corner.
 */
export function shapeAt(
  { pages }: Recording,
  at: Projection,
  tolerance: number,
  reading: Reading,
): { tag: unknown } | undefined {
  const prober = new Prober(at, reading);
  const lookout = new Lookout(at, new Transform(), new Box(0, 0, 0, 0), tolerance);
  for (const { page, slots } of lookout.searchAll(pages).reverse()) {
    for (const slot of slots.reverse()) {
      const entry = prober.enter(page, slot);
      if (entry.erases) {
        if (prober.reaches(at, 0)) return undefined;
      } else if (entry.style.pickable && prober.reaches(at, tolerance)) return { tag: entry.tag };
    }
  }
  return undefined;
}
