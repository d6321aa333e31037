import { Box } from '../../geometry/box.js';
import type { Projection } from '../../geometry/mapping.js';
import { Transform } from '../../geometry/transform.js';
import type { TextEnvironment } from '../record/extent.js';
import type { Recording } from '../record/recording.js';
import { CullQuery } from '../replay/cull-query.js';
import { HitTester } from './hit-tester.js';

/**
 * The topmost pickable shape near a point, unless something has erased it there.
 * @param at From the picture's space to CSS pixels, with the point at its corner.
 */
export function shapeAt(
  recording: Recording,
  at: Projection,
  tolerance: number,
  environment: TextEnvironment,
): { tag: unknown } | undefined {
  const tester = new HitTester(at, environment);
  const query = new CullQuery(at, new Transform(), new Box(0, 0, 0, 0), tolerance);
  for (const { page, slots } of query.searchAll(recording.snapshot()).reverse()) {
    for (const slot of slots.reverse()) {
      const op = tester.enter(page, slot);
      if (op.erases) {
        if (tester.reaches(at, 0)) return undefined;
      } else if (op.style.pickable && tester.reaches(at, tolerance)) return { tag: op.tag };
    }
  }
  return undefined;
}
