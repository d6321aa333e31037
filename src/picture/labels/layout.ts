// Decides which labels of an area are worth showing at one zoom: by falling priority, each that overlaps none before it.
// Labels that slide depend on what is in view, so all of those that have room are kept, and each frame decides on them.
import type { Box } from '../../geometry/box.js';
import { Mapping, type Projection } from '../../geometry/mapping.js';
import type { Steps } from '../../scheduler/job.js';
import { sortedInSteps } from '../../scheduler/sort.js';
import { type Label, OpKind } from '../record/draw-op.js';
import type { Page } from '../record/page.js';
import type { CullQuery } from '../replay/cull-query.js';
import type { Occurrence, Scope } from '../replay/scope.js';
import type { Cascade } from '../style/cascade.js';
import { type LabelCandidate, Placer } from './placer.js';
import type { Meters } from './text-meter.js';

/** Labels in one step. */
const STEP = 256;
/** Square CSS pixels. In a smaller placement, only the labels count that would show if it stood alone. */
const SMALL_PLACEMENT = 256 ** 2;

/** A label or a placement of one picture. */
interface PageSlot {
  readonly page: Page;
  readonly slot: number;
}

/** A picture's labels, and its placements that hold any, as they were recorded. */
function* labelledSlotsOf({ snapshot }: Scope, query: CullQuery | undefined): Generator<PageSlot> {
  function* placements(): Generator<PageSlot, undefined> {
    const hasLabels = (content: unknown): boolean => snapshot.inner.get(content as object)!.snapshot.labelCount > 0;
    for (const page of snapshot.hasNestedLabels ? snapshot.pages : []) {
      // A page may have gained or lost placements since the snapshot.
      const isAsThen =
        page.removals === snapshot.versionOf(page).removals && page.length === snapshot.versionOf(page).length;
      if (isAsThen && ![...page.placed.keys()].some(hasLabels)) continue;
      for (const slot of snapshot.searchPage(page, query))
        if (page.kinds[slot] === OpKind.Placement && hasLabels(page.objectOf(slot))) yield { page, slot };
    }
  }
  const rest = placements();
  let next = rest.next().value;
  for (const { page, slots } of snapshot.labels.search(query)) {
    for (const slot of slots) {
      const { nextSerial } = page.objectOf(slot) as Label;
      for (; next && next.page.serialOf(next.slot) < nextSerial; next = rest.next().value) yield next;
      yield { page, slot };
    }
  }
  for (; next; next = rest.next().value) yield next;
}

const byFallingPriority = (a: LabelCandidate, b: LabelCandidate): number => b.label.priority - a.label.priority || 0;

/** The label itself, or else the placement of `scope` that it lies in. */
function slotIn(scope: Scope, found: Occurrence): Occurrence {
  return found.scope === scope ? found : slotIn(scope, found.scope.placement!);
}

export class Layout {
  readonly #projection: Projection;
  readonly #meters: Meters;
  /** For small placements, by their size on screen: the slots that hold the labels that count. */
  readonly #thinned = new Map<Cascade, Map<string, PageSlot[]>>();
  #count = 0;

  /** @param projection From the outermost picture's space to CSS pixels. */
  constructor(projection: Projection, meters: Meters) {
    this.#projection = projection;
    this.#meters = meters;
  }

  /**
   * @param area Without it, all labels count, and there must be few.
   * @param shown Labels that keep their place, whatever else there is.
   * @returns By falling priority.
   */
  *choose(root: Scope, area: Box | undefined, shown: readonly LabelCandidate[]): Steps<LabelCandidate[]> {
    const placer = new Placer(this.#projection, this.#meters);
    const found: LabelCandidate[] = [];
    yield* this.#gather(root, labelledSlotsOf(root, area && root.query(this.#projection, area)), area, !!area, found);
    const kept = shown.filter((candidate) => placer.place(candidate));
    const chosen = yield* this.#declutter(found, placer, true);
    return [...kept, ...chosen].sort(byFallingPriority);
  }

  /** Whether it is time for a job to pause. */
  #isStepFull(): boolean {
    return ++this.#count % STEP === 0;
  }

  *#gather(
    scope: Scope,
    slots: Iterable<PageSlot>,
    area: Box | undefined,
    mayThin: boolean,
    out: LabelCandidate[],
  ): Steps {
    for (const { page, slot } of slots) {
      if (this.#isStepFull()) yield STEP;
      if (page.kinds[slot] === OpKind.Placement) {
        const inner = scope.enter(page, slot);
        const thinned = mayThin ? yield* this.#thin(inner) : undefined;
        yield* this.#gather(
          inner,
          thinned ?? labelledSlotsOf(inner, area && inner.query(this.#projection, area)),
          area,
          mayThin,
          out,
        );
      } else if (scope.cascade.isShown(page, slot) && scope.cascade.styleOf(page, slot)?.opacity !== 0) {
        out.push({ scope, page, slot, label: page.objectOf(slot) as Label });
      }
    }
  }

  /** @param mindsClips Whether clipped labels are left out. A choice that other placements will share must not do that. */
  *#declutter(candidates: LabelCandidate[], placer: Placer, mindsClips: boolean): Steps<LabelCandidate[]> {
    const chosen = [];
    for (const candidate of yield* sortedInSteps(candidates, byFallingPriority)) {
      if (this.#isStepFull()) yield STEP;
      const isChosen = candidate.label.within
        ? placer.mayHaveRoom(candidate)
        : (!mindsClips || placer.isUnclipped(candidate)) && placer.place(candidate);
      if (isChosen) chosen.push(candidate);
    }
    return chosen;
  }

  /** A billion labels cannot each be looked at, so small placements that are alike share one choice among theirs. */
  *#thin(scope: Scope): Steps<PageSlot[] | undefined> {
    const { a, b, c, d } = new Mapping().project(this.#projection, scope.base);
    const { width, height } = scope.snapshot.extent.box;
    const sides = [a * width, b * width, c * height, d * height].map(Math.round);
    const [across, down] = [Math.abs(sides[0]) + Math.abs(sides[2]), Math.abs(sides[1]) + Math.abs(sides[3])];
    if (!((across + 1) * (down + 1) <= SMALL_PLACEMENT)) return undefined;
    if (!this.#thinned.has(scope.cascade)) this.#thinned.set(scope.cascade, new Map());
    const [known, key] = [this.#thinned.get(scope.cascade)!, `${sides}`];
    if (!known.has(key)) {
      const found: LabelCandidate[] = [];
      yield* this.#gather(scope, labelledSlotsOf(scope, undefined), undefined, true, found);
      const chosen = new Set(yield* this.#declutter(found, new Placer(this.#projection, this.#meters), false));
      const slots = found.filter((one) => chosen.has(one)).map((one) => slotIn(scope, one));
      known.set(key, [...new Set<PageSlot>(slots)]);
    }
    return known.get(key);
  }
}
