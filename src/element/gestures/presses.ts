import { type Camera, isSameCamera, type Position, type ScreenPoint, toScreen, toWorld } from '../../camera/camera.js';
import type { Size } from '../../camera/screen.js';
import { pointOf, rectBetween, rectOf } from '../../camera/view.js';
import { requireObject } from '../../errors/refusal.js';
import { clamp } from '../../geometry/scalar.js';
import type { Claim, PointerSource } from '../../input/intents.js';
import { pixels } from '../attributes/readers.js';
import type { ClaimOptions } from '../events.js';
import type { ViewModel } from '../view/view-model.js';
import type { GestureController } from './gesture-controller.js';

/** CSS pixels from the edge within which a grab scrolls, and its speed at the edge in pixels per millisecond. */
const EDGE = 24;
const EDGE_SPEED = 0.5;
/** Milliseconds. A late frame scrolls no farther than this one would. */
const LONGEST_STEP = 50;

/** How hard a pointer pushes at either edge, from -2 to 2. One that has not moved that way since its press does not. */
function pushOf(at: number, pressedAt: number, length: number): number {
  const zone = Math.min(EDGE, length / 4);
  const depth = at < zone && at < pressedAt ? at - zone : at > length - zone && at > pressedAt ? at - length + zone : 0;
  return clamp(depth / zone, -2, 2);
}

function pushAt(point: ScreenPoint, pressed: ScreenPoint, size: Size): ScreenPoint {
  return { x: pushOf(point.x, pressed.x, size.width), y: pushOf(point.y, pressed.y, size.height) };
}

/** A drag that a listener has claimed. It sends the grab events, and scrolls the view at the edge. */
export class ListenerClaim implements Claim {
  readonly allowsTapAction = false;
  readonly threshold: number | undefined;
  readonly #model: ViewModel;
  readonly #gestures: GestureController;
  readonly #wake: () => void;
  readonly #source: PointerSource;
  readonly #pressed: ScreenPoint;
  readonly #start: Position;
  readonly #mayScroll: boolean;
  #last: { point: ScreenPoint; event: PointerEvent; camera: Camera } | undefined;
  /** The time of the last step of edge scrolling, while it lasts. */
  #scrolledAt: number | undefined;

  constructor(
    model: ViewModel,
    gestures: GestureController,
    wake: () => void,
    source: PointerSource,
    point: ScreenPoint,
    options: ClaimOptions,
  ) {
    this.#model = model;
    this.#gestures = gestures;
    this.#wake = wake;
    this.#source = source;
    this.#pressed = point;
    this.#start = toWorld(model.camera, point);
    this.#mayScroll = options.edgeScroll ?? true;
    this.threshold = options.threshold;
  }

  begin(point: ScreenPoint, event: PointerEvent): void {
    this.#emit('grabstart', point, event);
  }

  move(point: ScreenPoint, event: PointerEvent): void {
    this.#emit('grab', point, event);
    this.#wake();
  }

  end(cancelled: boolean, event?: PointerEvent): void {
    const last = this.#last!;
    this.#stopScrolling();
    this.#emit('grabend', last.point, event ?? last.event, { cancelled });
    this.#last = undefined;
  }

  /** Call in each frame, after the view has moved. */
  tick(time: number): void {
    const last = this.#last;
    if (!last) return;
    const model = this.#model;
    const { noPan, noEdgeScroll } = model.options;
    const { x, y } = pushAt(last.point, this.#pressed, model.size);
    if ((x || y) && this.#mayScroll && !noPan && !noEdgeScroll) {
      if (this.#scrolledAt === undefined) this.#gestures.beginDrag(this.#source, false);
      const distance = EDGE_SPEED * clamp(time - (this.#scrolledAt ?? time), 0, LONGEST_STEP);
      this.#scrolledAt = time;
      this.#gestures.push(this.#source, { pan: { x: Math.round(-x * distance), y: Math.round(-y * distance) } });
      this.#wake();
    } else this.#stopScrolling();
    if (this.#last && !isSameCamera(last.camera, model.camera)) this.#emit('grab', last.point, last.event);
  }

  #stopScrolling(): void {
    if (this.#scrolledAt !== undefined) this.#gestures.release(this.#source);
    this.#scrolledAt = undefined;
  }

  #emit(type: 'grabstart' | 'grab' | 'grabend', point: ScreenPoint, event: PointerEvent, extra?: object): void {
    const { camera, events } = this.#model;
    const position = toWorld(camera, point);
    const from = toScreen(camera, this.#start);
    const [beside, below] = [toWorld(camera, { x: point.x, y: from.y }), toWorld(camera, { x: from.x, y: point.y })];
    this.#last = { point, event, camera };
    events.emit(type, this.#source, {
      point: pointOf(position, camera),
      screen: Object.freeze(point),
      originalEvent: event,
      start: pointOf(this.#start, camera),
      rect: rectOf(rectBetween(this.#start, position), camera),
      corners: Object.freeze([this.#start, beside, position, below].map((corner) => pointOf(corner, camera))),
      ...extra,
    });
  }
}

/** Sends `press`. @returns How a listener has claimed it, if one has. */
export function offerPress(
  model: ViewModel,
  source: PointerSource,
  point: ScreenPoint,
  originalEvent: PointerEvent,
): ClaimOptions | undefined {
  const { camera, events } = model;
  let claimed: ClaimOptions = {};
  const event = events.createCancelable('press', camera, source, {
    point: pointOf(toWorld(camera, point), camera),
    screen: Object.freeze(point),
    originalEvent,
    claim(options: ClaimOptions = {}): void {
      const { threshold, edgeScroll } = requireObject(options, 'options');
      claimed = { threshold: threshold === undefined ? undefined : pixels(threshold, 'threshold'), edgeScroll };
      event.preventDefault();
    },
  });
  events.flush();
  return events.dispatchNow(event) ? undefined : claimed;
}
