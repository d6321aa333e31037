// Finds tags for the marquee and the keyboard, without a look at all shapes where that can be helped.
import { type Camera, linearOf, type Position, toWorld } from '../../camera/camera.js';
import { Box } from '../../geometry/box.js';
import { nearestOnOutline, Polygon } from '../../geometry/polygon.js';
import { hypot, type Vertex } from '../../geometry/scalar.js';
import { labelTagsIn } from '../../picture/pick/label-at.js';
import { isPickable, type TagQuery, tagsIn } from '../../picture/pick/pick-all.js';
import { regionFrom } from '../../picture/pick/region.js';
import type { PictureInternals } from '../../picture/picture-internals.js';
import { TagSearch } from '../../picture/record/tag-search.js';
import { Cascade } from '../../picture/style/cascade.js';
import { runToEnd, type Steps } from '../../scheduler/job.js';
import { measure } from './measure.js';
import { CENTER, cornersOnScreen, type OrientedBox, pointIn } from './oriented-box.js';

/** Tags that are compared at once. Where more are in reach, the reach is narrowed. */
const MAX_COMPARED = 15;
/** CSS pixels. The reach starts at the first, grows until it finds something, and gives up at the second. */
const [FIRST_REACH, LAST_REACH] = [4, 1e36];
const MAX_SEARCHES = 120;
/** CSS pixels that a neighbour must lie ahead, so that rounding makes none of a shape just beside. */
const LEAST_AHEAD = 1e-3;
const TAG_COST = 0.2;

/** A way to say what is nearest to a point. Lengths are CSS pixels from that point. */
interface Metric {
  /** A polygon round all that lies within a distance. */
  within(reach: number): Vertex[];
  /** Infinity for a box that does not count. */
  distanceOf(corners: Vertex[]): number;
}

/** Labels count where the last frame showed them. */
export function* tagsTouching(
  { content, picker }: PictureInternals,
  camera: Camera,
  query: Omit<TagQuery, 'mode'>,
): Steps<unknown[]> {
  const labelled = picker.labels ? labelTagsIn(content.snapshot(), picker.labels, query.region) : [];
  const shaped = yield* tagsIn(content, { ...query, mode: 'touch' }, linearOf(camera), picker.environment);
  return labelled.filter((tag) => !query.except?.has(tag)).concat(shaped);
}

/** Every tag with a shape or a label that can be picked at this zoom. */
export function* allTags({ content }: PictureInternals, scale: number): Steps<unknown[]> {
  const cascade = Cascade.of(content.snapshot(), scale);
  const tags: unknown[] = [];
  for (const { page, slots } of [...cascade.snapshot.search(), ...cascade.snapshot.labels.search()]) {
    for (const slot of slots) {
      const tag = page.tags[slot];
      if (tag !== undefined && tag !== tags.at(-1) && isPickable(cascade, page, slot)) tags.push(tag);
    }
    yield slots.length * TAG_COST;
  }
  return tags;
}

/**
 * Widens a search until it finds something, and bisects where it finds too much. Of equals, the topmost wins.
 * @param camera Has the point at its corner.
 */
function nearestTag(picture: PictureInternals, camera: Camera, metric: Metric, except: ReadonlySet<unknown>): unknown {
  const passed = new Set(except);
  let best: { tag?: unknown; distance: number } = { distance: Infinity };
  let [searched, crowded, reach] = [0, Infinity, FIRST_REACH];
  for (let count = 0; count < MAX_SEARCHES && searched < Math.min(best.distance, LAST_REACH); count++) {
    const region = regionFrom(metric.within(reach).map(([x, y]) => toWorld(camera, { x, y })));
    const found = runToEnd(tagsTouching(picture, camera, { region, except: passed, enough: MAX_COMPARED }));
    const { boxes } = runToEnd(measure(picture, new TagSearch(new Set(found))));
    for (const tag of found) {
      const corners = boxes.has(tag) && cornersOnScreen(boxes.get(tag)!, camera);
      const distance = corners ? metric.distanceOf(corners.map(({ x, y }) => [x, y])) : Infinity;
      if (distance < best.distance) best = { tag, distance };
      passed.add(tag);
    }
    if (found.length < MAX_COMPARED) searched = reach;
    else crowded = reach;
    if (crowded - searched < 1e-3 * crowded) crowded = Infinity;
    reach = Math.min(best.distance, 4 * reach, (searched + crowded) / 2);
  }
  return best.tag;
}

/** The tag whose box is nearest to a world point on screen. */
export function tagNearest(
  picture: PictureInternals,
  camera: Camera,
  point: Position,
  except: ReadonlySet<unknown>,
): unknown {
  const metric: Metric = {
    within: (reach) => new Box(-reach, -reach, reach, reach).corners(),
    distanceOf: (corners) => (new Polygon(corners).contains(0, 0) ? 0 : hypot(...nearestOnOutline(corners, 0, 0))),
  };
  return nearestTag(picture, { ...camera, ...point }, metric, except);
}

/**
 * The next tag from a box's centre in a direction on screen, by their centres. A step aside counts double, as in
 * CSS spatial navigation. Those within 45 degrees come before any others.
 */
export function neighbourOf(
  picture: PictureInternals,
  camera: Camera,
  box: OrientedBox,
  [dx, dy]: Vertex,
  except: ReadonlySet<unknown>,
): unknown {
  const turned = (ahead: number, aside: number): Vertex => [ahead * dx - aside * dy, ahead * dy + aside * dx];
  const metricFor = (isCone: boolean): Metric => ({
    within(reach) {
      const [ahead, aside] = isCone ? [reach / 3, reach / 3] : [0, reach / 2];
      return [[0, 0], turned(ahead, aside), turned(reach, 0), turned(ahead, -aside)];
    },
    distanceOf([[x0, y0], , [x1, y1]]) {
      const [x, y] = [(x0 + x1) / 2, (y0 + y1) / 2];
      const [ahead, aside] = [x * dx + y * dy, Math.abs(y * dx - x * dy)];
      return ahead > LEAST_AHEAD && (!isCone || aside <= ahead) ? ahead + 2 * aside : Infinity;
    },
  });
  const centered = { ...camera, ...pointIn(box, CENTER) };
  return (
    nearestTag(picture, centered, metricFor(true), except) ?? nearestTag(picture, centered, metricFor(false), except)
  );
}
