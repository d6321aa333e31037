// Where a shape that a pick has found comes nearest to the point. All is in CSS pixels, with the point at (0, 0).
import { isShape, type Shape } from '../../context/internal.js';
import { add, exact } from '../../geometry/exact.js';
import { Mapping, type Projection } from '../../geometry/mapping.js';
import { FINEST, nearestOnPath } from '../../geometry/path/nearest.js';
import { hypot, type Vertex } from '../../geometry/scalar.js';
import type { TextEnvironment } from '../record/extent.js';
import type { Occurrence } from '../replay/scope.js';
import { HitTester } from './hit-tester.js';

/** Times that the tolerance is halved, in the search for a distance that only the browser can tell. */
const HALVINGS = 12;

/** The same view, with the point that is at (x, y) at its corner. */
export function movedTo(at: Projection, [x, y]: Vertex): Projection {
  const [across, down] = new Mapping().set(at.a, at.b, at.c, at.d, 0, 0).sourceFromAnchor(x, y);
  return { ...at, x: add(at.x, exact(across)), y: add(at.y, exact(down)) };
}

function onOutline({ state, op }: HitTester, shape: Shape, at: Projection, tolerance: number): Vertex {
  const pen = state.line.strokeUnits === 'screen' ? new Mapping() : new Mapping().project(at, state.transform);
  const radiusAlong = (x: number, y: number): number =>
    op.rule ? 0 : (state.lineWidth / 2) * hypot(pen.a * x + pen.b * y, pen.c * x + pen.d * y);
  const reach = 2 * tolerance + radiusAlong(1, 0) + radiusAlong(0, 1);
  const [x, y] = nearestOnPath(shape, new Mapping().project(at, shape.frame ?? state.transform), !!op.rule, reach);
  const distance = hypot(x, y);
  const share = distance > 0 ? Math.max(0, 1 - radiusAlong(x / distance, y / distance) / distance) : 0;
  return [share * x, share * y];
}

/** For a native path, or one that a clip cuts: the distance by bisection, and the way to go by how that changes. */
function byProbing(tester: HitTester, at: Projection, tolerance: number): Vertex {
  const distanceFrom = (offset: Vertex): number => {
    const from = movedTo(at, offset);
    let [near, far] = [0, 2 * tolerance];
    for (let step = 0; step < HALVINGS; step++) {
      const middle = (near + far) / 2;
      if (tester.reaches(from, middle)) far = middle;
      else near = middle;
    }
    return far;
  };
  const distance = Math.min(tolerance, distanceFrom([0, 0]));
  const step = distance / 2;
  const x = distanceFrom([-step, 0]) - distanceFrom([step, 0]);
  const y = distanceFrom([0, -step]) - distanceFrom([0, step]);
  return x || y ? [(distance * x) / hypot(x, y), (distance * y) / hypot(x, y)] : [distance, 0];
}

export function nearestOn(
  { scope, page, slot }: Occurrence,
  at: Projection,
  tolerance: number,
  environment: TextEnvironment,
): Vertex {
  const tester = new HitTester(environment);
  tester.enter(scope, page, slot);
  if (tolerance === 0 || tester.reaches(at, 0)) return [0, 0];
  const outline = tester.outline();
  const point = isShape(outline) && onOutline(tester, outline, at, tolerance);
  const isShown = point && Number.isFinite(hypot(...point)) && tester.clipsReach(movedTo(at, point), FINEST);
  return isShown ? point : byProbing(tester, at, tolerance);
}
