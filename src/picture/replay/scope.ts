import type { Clip } from '../../context/internal.js';
import { Box } from '../../geometry/box.js';
import { Mapping, type Projection, stretch } from '../../geometry/mapping.js';
import { hypot } from '../../geometry/scalar.js';
import { Transform } from '../../geometry/transform.js';
import { runToEnd } from '../../scheduler/job.js';
import { readFrame } from '../record/op-reader.js';
import type { Page } from '../record/page.js';
import type { Snapshot } from '../record/snapshot.js';
import { type Batch, Cascade } from '../style/cascade.js';
import { CullQuery } from './cull-query.js';
import { rectClip, Space, turnOver } from './space.js';

/** What a picture is drawn under. */
export interface ScopeOptions {
  readonly projection: Projection;
  /** From its own space to the world. */
  readonly base: Transform;
  readonly clip?: Clip;
  readonly alpha?: number;
  /** Whether y grows upward, so that text and images must be turned over. */
  readonly isUpsideDown: boolean;
  readonly seed?: number;
}

/** A shape, a label or a placement, in one appearance of its picture. */
export interface Occurrence {
  readonly scope: Scope;
  readonly page: Page;
  readonly slot: number;
}

/** From this many orders, a nested picture is sorted once, and not searched once for each. */
const MANY_ORDERS = 32;

const recorded = new Transform();

/** The seed of a placement, given that of the scope which has it. */
export const seedOf = (outer: number, slot: number): number => (Math.imul(outer, 1021) + 61 * slot + 1) & 0xfffff;

/** One appearance of a picture: the outermost, or a placement at any depth. Drawing, picking and labels walk these. */
export class Scope extends Space {
  readonly snapshot: Snapshot;
  /** Multiplies the alpha of each shape. */
  readonly alpha: number;
  /** A nested picture with a size fades as a whole instead, by this. */
  readonly wholeAlpha: number;
  readonly isUpsideDown: boolean;
  /** Differs from one placement to the next, so that they don't all dither alike. */
  readonly seed: number;
  /** The space of the last tag with a transform. */
  #moved: { by: Transform; space: Space } | undefined;

  constructor(
    readonly cascade: Cascade,
    private readonly options: ScopeOptions,
    readonly placement?: Occurrence,
  ) {
    const { projection, base, clip, alpha = 1, isUpsideDown, seed = 0 } = options;
    const { size } = cascade.snapshot;
    super(base, size ? rectClip(new Box(0, 0, size.width, size.height), base, clip) : clip, projection);
    this.snapshot = cascade.snapshot;
    this.alpha = size && placement ? 1 : alpha;
    this.wholeAlpha = size && placement ? alpha : 1;
    this.isUpsideDown = isUpsideDown && !size && !base.pin;
    this.seed = placement ? seedOf(placement.scope.seed, placement.slot) : seed;
  }

  /** Whether it must be drawn on a bitmap of its own first. */
  get isIsolated(): boolean {
    return !!this.snapshot.size && (this.wholeAlpha < 1 || this.snapshot.blendingCount > 0);
  }

  /** The space of a slot: this one, unless its tag has a transform. */
  spaceOf(page: Page, slot: number): Space {
    const { styles } = this.snapshot;
    const by = page.styledTags?.[slot] && styles.get(page.tagOf(slot))?.transform;
    if (!by) return this;
    if (this.#moved?.by !== by)
      this.#moved = { by, space: new Space(new Transform().compose(this.base, by), this.clip, this.projection) };
    return this.#moved.space;
  }

  /** From the user space of a slot to the world. */
  transformOf(page: Page, slot: number, out = new Transform()): Transform {
    return out.compose(this.spaceOf(page, slot).base, readFrame(page, slot, recorded));
  }

  /** What a slot is drawn within. */
  clipOf(page: Page, slot: number): Clip | undefined {
    return this.spaceOf(page, slot).placeClip(page.styleOf(slot).clip);
  }

  /** The same appearance, on another bitmap. */
  through(projection: Projection): Scope {
    return new Scope(this.cascade, { ...this.options, projection }, this.placement);
  }

  /** The scope of a placement. */
  enter(page: Page, slot: number, cascade = this.cascade.enter(page, slot)): Scope {
    const { size } = cascade.snapshot;
    const { projection, isUpsideDown } = this;
    const style = page.styleOf(slot);
    const base = this.transformOf(page, slot);
    if (size && isUpsideDown && !base.pin) turnOver(base, size);
    const clip = this.clipOf(page, slot);
    const options = { projection, base, clip, alpha: this.alpha * style.globalAlpha, isUpsideDown };
    return new Scope(cascade, options, { scope: this, page, slot });
  }

  /** Finds its shapes in an area of a projection's bitmap. */
  query(projection: Projection, area: Box, fringe?: number): CullQuery {
    const { outerLineWidth } = this.cascade;
    if (outerLineWidth === 0) return new CullQuery(projection, this.base, area, fringe);
    const { penReach, screenPenReach } = this.snapshot.extent;
    const pixels = penReach * stretch(new Mapping().project(projection, this.base));
    const margin = outerLineWidth * (pixels + screenPenReach * projection.pixelRatio);
    return new CullQuery(projection, this.base, area, fringe, margin);
  }

  /** The visible shapes that a query finds, or all, in painting order. @param order The one order that is wanted. */
  search(query: CullQuery | undefined, order?: number): Iterable<Batch> {
    const { cascade, snapshot } = this;
    if (order === undefined || cascade.orders.size < MANY_ORDERS) return cascade.arrange(snapshot.search(query), order);
    const isFound = (page: Page, slot: number): boolean => !query?.misses(page, slot) || snapshot.hasMovedSince(page);
    return (runToEnd(cascade.sort()).get(order) ?? []).map(({ page, slots }) => ({
      page,
      slots: slots.filter((slot) => isFound(page, slot)),
      order,
    }));
  }
}

/** The scope of a picture in its own space. @param projection From there to CSS pixels. */
export function ownScope(snapshot: Snapshot, projection: Projection, isUpsideDown: boolean): Scope {
  const cascade = Cascade.of(snapshot, hypot(projection.a, projection.b));
  return new Scope(cascade, { projection, base: new Transform(), isUpsideDown });
}
