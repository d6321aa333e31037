import { isShape, type Shape } from '../../context/internal.js';
import { Box } from '../../geometry/box.js';
import { subdivide } from '../../geometry/clip/subdivide.js';
import { add, exact } from '../../geometry/exact.js';
import { Mapping, type Projection } from '../../geometry/mapping.js';
import type { Curve } from '../../geometry/path/curve.js';
import { OutlineSink } from '../../geometry/path/outline-sink.js';
import { walk } from '../../geometry/path/walk.js';
import { hypot, type Vertex } from '../../geometry/scalar.js';
import type { Linear, Transform } from '../../geometry/transform.js';
import type { TextEnvironment } from '../record/extent.js';
import { HitTester } from './hit-tester.js';
import type { PickRegion } from './region.js';

/** The share of a curve's size, or of the region's if that is smaller, to which it is followed. */
const PRECISION = 1e-4;
/** Points along each side of the grid at which a native path, whose outline cannot be read, is tested. */
const GRID = 8;

/** Notes whether a path enters a region, and whether it leaves it. */
class Crossings extends OutlineSink {
  enters = false;
  leaves = false;

  /** @param pen The pen's radius along each axis. */
  constructor(
    readonly region: PickRegion,
    isFilled: boolean,
    readonly pen: Vertex,
  ) {
    super(isFilled);
  }

  protected side(x: number, y: number): void {
    if (this.enters && this.leaves) return;
    const { enters, leaves } = this.region.ofLine([this.x, this.y], [x, y], this.pen);
    this.enters ||= enters;
    this.leaves ||= leaves;
  }

  protected curve(curve: Curve): void {
    const { region, pen } = this;
    const size = region.box.width + region.box.height + 4 * hypot(...pen);
    const finest = PRECISION * Math.min(curve.bounds.width + curve.bounds.height, size);
    subdivide(curve, 0, 1, ({ bounds, end, isLast }) => {
      const { enters, leaves } = region.ofBox(bounds.grown(...pen));
      const isPlain = enters !== leaves || (this.enters && this.leaves);
      if (!isPlain && !isLast && bounds.width + bounds.height > finest) return false;
      this.lineTo(end.x, end.y);
      return true;
    });
  }
}

/** Tests shapes against a region. */
export class Marquee {
  readonly tester: HitTester;
  /** From the picture's space to CSS pixels, with the region's origin at its corner. */
  readonly projection: Projection;
  readonly #region: PickRegion;
  readonly #linear: Linear;

  constructor(region: PickRegion, linear: Linear, environment: TextEnvironment) {
    this.#region = region;
    this.#linear = linear;
    this.projection = this.#at(0, 0);
    this.tester = new HitTester(environment);
  }

  /** From a space in the picture to the region's. */
  mappingOf(transform: Transform): Mapping {
    return this.#fromScreen(new Mapping().project(this.projection, transform));
  }

  /** Whether the shape last entered reaches into the region. */
  touches(): boolean {
    const { tester } = this;
    return this.#touchesPath(tester.state.transform, tester.outline(), tester.op.rule) && this.touchesClips();
  }

  /** Whether each of its clips does. */
  touchesClips(): boolean {
    for (let { clip } = this.tester.state; clip; clip = clip.parent)
      if (!this.#touchesPath(clip.transform, clip.path, clip.rule)) return false;
    return true;
  }

  /** Whether the shape last entered lies inside the region. It does if one of its clips does. */
  holds(): boolean {
    const { tester } = this;
    return this.#holdsPath(tester.state.transform, tester.outline(), tester.op.rule) || this.holdsAClip();
  }

  holdsAClip(): boolean {
    for (let { clip } = this.tester.state; clip; clip = clip.parent)
      if (this.#holdsPath(clip.transform, clip.path, clip.rule)) return true;
    return false;
  }

  #touchesPath(transform: Transform, path: Shape | Path2D, rule: CanvasFillRule | undefined): boolean {
    const region = this.#region;
    const covers = (x: number, y: number): boolean => this.tester.isNear(this.#at(x, y), transform, path, rule, 0);
    if (isShape(path)) return this.#cross(transform, path, rule).enters || (!!rule && covers(...region.sample));
    const { left, top, width, height } = region.box;
    for (let cell = 0; cell < GRID * GRID; cell++) {
      const x = left + width * ((cell % GRID) / (GRID - 1));
      const y = top + height * (Math.floor(cell / GRID) / (GRID - 1));
      if (region.ofBox(new Box(x, y, x, y)).enters && covers(x, y)) return true;
    }
    return false;
  }

  #holdsPath(transform: Transform, path: Shape | Path2D, rule: CanvasFillRule | undefined): boolean {
    return isShape(path) && !this.#cross(transform, path, rule).leaves;
  }

  #cross(transform: Transform, { data, frame }: Shape, rule: CanvasFillRule | undefined): Crossings {
    const { lineWidth, line } = this.tester.state;
    const { a, b, c, d } = line.strokeUnits === 'screen' ? this.#fromScreen(new Mapping()) : this.mappingOf(transform);
    const radius = rule ? 0 : lineWidth / 2;
    const crossings = new Crossings(this.#region, !!rule, [radius * hypot(a, c), radius * hypot(b, d)]);
    walk(data, this.mappingOf(frame ?? transform), crossings);
    crossings.finish();
    return crossings;
  }

  #fromScreen(toScreen: Mapping): Mapping {
    return toScreen.undo({ ...this.#linear, e: 0, f: 0 });
  }

  /** The view with a point of the region at its corner. */
  #at(x: number, y: number): Projection {
    const { origin } = this.#region;
    return { x: add(origin.x, exact(x)), y: add(origin.y, exact(y)), ...this.#linear, pixelRatio: 1 };
  }
}
