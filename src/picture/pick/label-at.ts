import { Mapping, type Projection } from '../../geometry/mapping.js';
import type { Vertex } from '../../geometry/polygon.js';
import { clamp, hypot } from '../../geometry/scalar.js';
import { Transform } from '../../geometry/transform.js';
import type { ShownLabels } from '../labels/label-renderer.js';
import type { Occurrence } from '../replay/scope.js';

/** The nearest pickable label that a frame showed near a point, and the way to it in CSS pixels. */
export function labelAt(
  { projection, labels }: ShownLabels,
  point: Pick<Projection, 'x' | 'y'>,
  tolerance: number,
): { found: Occurrence; offset: Vertex } | undefined {
  const toScreen = new Mapping().project(projection, new Transform().translateExactly(point.x, point.y));
  const [x, y] = [toScreen.x(0, 0), toScreen.y(0, 0)];
  let best;
  for (const { candidate, box } of labels) {
    const offset: Vertex = [clamp(x, box.left, box.right) - x, clamp(y, box.top, box.bottom) - y];
    const isNearer = hypot(...offset) <= (best ? hypot(...best.offset) : tolerance);
    if (isNearer && candidate.scope.cascade.isPickable(candidate.page, candidate.slot))
      best = { found: candidate, offset };
  }
  return best;
}
