import { DEFAULTS, hitTest, isShape, DrawingState, type Shape, StateStack } from '../../context/internal.js';
import { Box } from '../../geometry/box.js';
import { Mapping, type Projection, stretch } from '../../geometry/mapping.js';
import { nearestOnPath } from '../../geometry/path/nearest.js';
import { PathData } from '../../geometry/path/path-data.js';
import { hypot } from '../../geometry/scalar.js';
import type { Transform } from '../../geometry/transform.js';
import { sharedRenderer } from '../host.js';
import { OpKind } from '../record/draw-op.js';
import { localBoxOf, type TextEnvironment } from '../record/extent.js';
import type { OpReader } from '../record/op-reader.js';
import type { Page } from '../record/page.js';
import { ReplayState } from '../replay/replay-state.js';
import type { Scope } from '../replay/scope.js';

/** Pixels. Shapes are tested at this size, so that the answer holds however far in the user has zoomed. */
const TESTED_SIZE = 2 ** 24;

/** Enters recorded shapes in the picture's own space, and tests points against them. Text and images count as their boxes. */
export class HitTester extends ReplayState {
  readonly state: DrawingState;
  #environment: TextEnvironment;
  readonly #rect = { data: new PathData() };
  readonly #probe = new DrawingState();

  constructor(environment: TextEnvironment, stateStack = new StateStack()) {
    super(stateStack);
    this.state = stateStack.current;
    this.#environment = environment;
  }

  override enter(scope: Scope, page: Page, slot: number): OpReader {
    const { isUpsideDown } = scope;
    if (isUpsideDown !== this.#environment.isUpsideDown) this.#environment = { ...this.#environment, isUpsideDown };
    return super.enter(scope, page, slot);
  }

  /** The outline of the shape last entered. It is valid until the next. */
  outline(): Shape | Path2D {
    const { op } = this;
    if (op.kind >= OpKind.Fill) return this.path();
    const { data } = this.#rect;
    data.clear();
    if (op.kind <= OpKind.ClearRect) data.rect(op.x, op.y, op.width, op.height);
    else {
      const { left, top, width, height } = localBoxOf(op, this.#environment, new Box());
      data.rect(left, top, width, height);
    }
    return this.#rect;
  }

  /** Whether the shape last entered comes within `tolerance` CSS pixels of the corner of a view, inside its clips. */
  reaches(at: Projection, tolerance: number): boolean {
    const { state, op } = this;
    return this.isNear(at, state.transform, this.outline(), op.rule, tolerance) && this.clipsReach(at, tolerance);
  }

  /** Whether the clips of the shape last entered reach the point. */
  clipsReach(at: Projection, tolerance: number): boolean {
    for (let { clip } = this.state; clip; clip = clip.parent) {
      if (!this.isNear(at, clip.transform, clip.path, clip.rule, tolerance)) return false;
    }
    return true;
  }

  /** Whether any path is near the point: its fill, or without a `rule` its stroke by the pen of the shape last entered. */
  isNear(
    at: Projection,
    transform: Transform,
    path: Shape | Path2D,
    rule: CanvasFillRule | undefined,
    tolerance: number,
  ): boolean {
    const probe = this.#probe;
    probe.copy(this.state);
    probe.transform.copy(transform);
    const hits = (by: CanvasFillRule | undefined): boolean =>
      hitTest(sharedRenderer(), probe, at, path, by, by || tolerance === 0 || !isShape(path) ? TESTED_SIZE : undefined);
    if (hits(rule)) return true;
    if (tolerance === 0) return false;
    // A stroke would leave out the lines that close a fill.
    if (rule && isShape(path))
      return (
        hypot(...nearestOnPath(path, new Mapping().project(at, path.frame ?? transform), true, tolerance)) <= tolerance
      );
    probe.lineWidth = 2 * tolerance + (rule ? 0 : this.#thinnestPen(at));
    probe.line = { ...DEFAULTS.line, lineCap: 'round', lineJoin: 'round', strokeUnits: 'screen' };
    return hits(undefined);
  }

  /** CSS pixels across the pen, where it is narrowest. */
  #thinnestPen(at: Projection): number {
    const { lineWidth, line, transform } = this.state;
    if (line.strokeUnits === 'screen') return lineWidth;
    const toScreen = new Mapping().project(at, transform);
    const { a, b, c, d } = toScreen;
    return (lineWidth * Math.abs(a * d - b * c)) / stretch(toScreen);
  }
}
