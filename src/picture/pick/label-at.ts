import { Mapping, type Projection } from '../../geometry/mapping.js';
import { clamp, hypot, type Vertex } from '../../geometry/scalar.js';
import { Transform } from '../../geometry/transform.js';
import type { ShownLabels } from '../labels/label-renderer.js';
import type { Snapshot } from '../record/snapshot.js';
import type { Occurrence } from '../replay/scope.js';
import { Cascade } from '../style/cascade.js';
import { pathTo } from './pick.js';
import type { PickRegion } from './region.js';

/** Whether a label from an older snapshot is still in a picture, and can be picked. */
function isStillPickable(label: Occurrence, root: Cascade): boolean {
  let cascade = root;
  for (const { page, slot } of pathTo(label).slice(0, -1)) {
    if (!cascade.snapshot.holds(page, slot)) return false;
    cascade = cascade.enter(page, slot);
  }
  return cascade.snapshot.labels.holds(label.page, label.slot) && cascade.isPickable(label.page, label.slot);
}

/** The nearest pickable label that a frame showed near a point, and the way to it in CSS pixels. */
export function labelAt(
  snapshot: Snapshot,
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
    if (isNearer && isStillPickable(candidate, Cascade.of(snapshot, hypot(projection.a, projection.b))))
      best = { found: candidate, offset };
  }
  return best;
}

/** The tags of the pickable labels that a frame showed in a region. */
export function labelTagsIn(snapshot: Snapshot, { projection, labels }: ShownLabels, region: PickRegion): unknown[] {
  const toScreen = new Mapping().project(
    projection,
    new Transform().translateExactly(region.origin.x, region.origin.y),
  );
  const cascade = Cascade.of(snapshot, hypot(projection.a, projection.b));
  return labels
    .filter(({ candidate, box }) => region.ofBox(toScreen.sourceBox(box)).enters && isStillPickable(candidate, cascade))
    .map(({ candidate }) => pathTo(candidate)[0])
    .map(({ page, slot }) => page.tags[slot])
    .filter((tag) => tag !== undefined);
}
