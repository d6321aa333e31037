// Which of some tags a picture shows, and the boxes round them. It goes in steps, since there may be a million.
import { getOrInsert } from '../../context/internal.js';
import { ExactBox } from '../../geometry/exact-box.js';
import { isInvertible } from '../../geometry/mapping.js';
import type { PictureInternals } from '../../picture/picture-internals.js';
import type { PictureContent } from '../../picture/record/content.js';
import type { Slots } from '../../picture/record/indexed-page.js';
import type { TagSearch } from '../../picture/record/tag-search.js';
import { Cascade } from '../../picture/style/cascade.js';
import type { Steps } from '../../scheduler/job.js';
import { type OrientedBox, orientedBoxOf } from './oriented-box.js';

/** Up to this many tags each get a box of their own. */
export const MAX_OUTLINED = 200;
/** Shapes that one step measures, and the cost of each. */
const SHAPES_IN_STEP = 256;
const SHAPE_COST = 2;

export interface Measurement {
  /** The tags with a shape that no style hides or locks. */
  readonly selectable: ReadonlySet<unknown>;
  /** The bounds are empty for shapes whose extent is not known, such as a native `Path2D`. */
  readonly bounds: ExactBox;
  /** A single tag has a box of its own. Several have their bounds. */
  readonly box: OrientedBox | undefined;
  /** The box of each tag, unless there are too many. */
  readonly boxes: ReadonlyMap<unknown, OrientedBox>;
}

export function* shapesAndLabelsOf({ shapes, labels }: PictureContent, search: TagSearch): Steps<Slots[]> {
  return [...(yield* search.findIn(shapes)), ...(yield* search.findIn(labels))];
}

/** Edits between two steps may have put other pages in the place of these. */
const stillIn = ({ shapes, labels }: PictureContent, found: Slots[]): Slots[] =>
  found.filter(({ page }) => shapes.pages.includes(page) || labels.pages.includes(page));

function boxOfTag(
  { content, picker, bounds }: PictureInternals,
  tag: unknown,
  shapes: Slots[],
): OrientedBox | undefined {
  const [snapshot, found] = [content.snapshot(), stillIn(content, shapes)];
  const transform = snapshot.styles.get(tag)?.transform;
  const isOriented = transform && isInvertible(transform);
  const box = bounds[isOriented ? 'ofUnmoved' : 'of'](snapshot, found, picker.environment);
  return box.isEmpty ? undefined : orientedBoxOf(box, isOriented ? transform : undefined);
}

function* boxesOf(picture: PictureInternals, found: Slots[]): Steps<Map<unknown, OrientedBox>> {
  const byTag = new Map<unknown, Slots[]>();
  for (const { page, slots } of found) {
    for (const slot of slots) {
      const own = getOrInsert(byTag, page.tagOf(slot), () => []);
      if (own.at(-1)?.page === page) (own.at(-1)!.slots as number[]).push(slot);
      else own.push({ page, slots: [slot] });
    }
  }
  const boxes = new Map<unknown, OrientedBox>();
  for (const [tag, shapes] of byTag) {
    const box = boxOfTag(picture, tag, shapes);
    if (box) boxes.set(tag, box);
    yield SHAPE_COST;
  }
  return boxes;
}

export function* measure(picture: PictureInternals, search: TagSearch): Steps<Measurement> {
  const { content, picker } = picture;
  const found = yield* shapesAndLabelsOf(content, search);
  const selectable = new Set<unknown>();
  let bounds = ExactBox.EMPTY;
  for (const { page, slots: all } of found) {
    for (let at = 0; at < all.length; at += SHAPES_IN_STEP) {
      const [snapshot, slots] = [content.snapshot(), all.slice(at, at + SHAPES_IN_STEP)];
      const cascade = Cascade.of(snapshot, NaN);
      for (const slot of slots.filter((slot) => page.holds(slot))) {
        const style = cascade.styleOf(page, slot);
        if (style?.isShown !== false && style?.pickable !== false) selectable.add(page.tags[slot]);
      }
      bounds = bounds.union(picture.bounds.of(snapshot, stillIn(content, [{ page, slots }]), picker.environment));
      yield slots.length * SHAPE_COST;
    }
  }
  const boxes = search.tags.size <= MAX_OUTLINED ? yield* boxesOf(picture, found) : new Map<unknown, OrientedBox>();
  const box = boxes.size === 1 ? [...boxes.values()][0] : bounds.isEmpty ? undefined : orientedBoxOf(bounds);
  return { selectable, bounds, box, boxes };
}
