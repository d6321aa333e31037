import { Box } from '../../geometry/box.js';
import { Transform } from '../../geometry/transform.js';
import { isUnbounded } from '../../geometry/unbounded.js';
import { addPen, boxOf, slackOf } from './extent.js';
import { methodOf, type Settings } from './shape.js';
import { type Shape, ShapeStore } from './shape-store.js';

/** CSS pixels allowed for a filter, whose reach only the browser knows. */
const FILTER_REACH = 4096;

const IDENTITY = new Transform();
const scratch = new Box();

/** A shape's box in the picture's space. That of the current path is recorded there already. */
function extentOf(shape: Shape, isGenerous: boolean): Box {
  const { action, scope } = shape;
  const transform =
    typeof action === 'object' && 'outline' in action && 'calls' in action.outline ? IDENTITY : scope.transform;
  const box = boxOf(transform, shape, scratch);
  if (methodOf(action).startsWith('stroke')) addPen(box, scope.transform, scope.settings, isGenerous);
  const slack = isGenerous ? slackOf(transform, shape) : 0;
  box.set(box.left - slack, box.top - slack, box.right + slack, box.bottom + slack);
  // A box that is not finite would spoil the index. Its shape is listed as unbounded.
  return isGenerous && !Number.isFinite(box.width + box.height) ? box.set(0, 0, 0, 0) : box;
}

/** The shapes of a picture, and what is known of them as a whole. */
export class Recording {
  readonly shapes = new ShapeStore((shape) => extentOf(shape, true));
  readonly bounds = new Box();
  /** How far shadows and filters reach past a shape: in world units, and in CSS pixels. */
  worldReach = 0;
  screenReach = 2;
  /** Whether every shape is just painted over what is below, so that the picture can be drawn apart. */
  isPlain = true;
  /** Shapes that are replayed in every view. */
  readonly #unbounded: number[] = [];
  #settings: Settings | undefined;
  #isUnboundedMode = false;

  add(shape: Shape, isBounded: boolean): void {
    const { settings } = shape.scope;
    if (settings !== this.#settings) this.#noteSettings(settings);
    const box = extentOf(shape, false);
    const isFinite = Number.isFinite(box.width + box.height);
    if (shape.action === 'clearRect') this.isPlain = false;
    else if (isFinite) this.bounds.includeBox(box);
    this.shapes.add(shape);
    if (!isBounded || !isFinite || this.#isUnboundedMode) this.#unbounded.push(this.shapes.length - 1);
  }

  /** The shapes that may change pixels within `box`, in painting order; nothing if there are more than `limit`. */
  search(box: Box, limit?: number): Uint32Array | undefined {
    const found = this.shapes.search(box, limit);
    return found && this.#unbounded.length > 0
      ? Uint32Array.from(new Set([...found, ...this.#unbounded])).sort()
      : found;
  }

  #noteSettings(settings: Settings): void {
    const {
      globalCompositeOperation: mode,
      filter = 'none',
      shadowBlur,
      shadowOffsetX,
      shadowOffsetY,
    } = settings as unknown as CanvasRenderingContext2D;
    this.#settings = settings;
    this.#isUnboundedMode = isUnbounded(mode, filter);
    this.isPlain &&= mode === 'source-over';
    this.worldReach = Math.max(this.worldReach, Math.abs(shadowOffsetX), Math.abs(shadowOffsetY));
    this.screenReach = Math.max(this.screenReach, 2 + 2 * shadowBlur + (filter === 'none' ? 0 : FILTER_REACH));
  }
}
