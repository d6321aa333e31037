import type { Axis } from '../camera/axes.js';
import type { ScreenPoint } from '../camera/camera.js';
import { centerOf } from '../camera/screen.js';
import { hypot } from '../geometry/scalar.js';
import { type InputHost, type InputOptions, panOf, type PointerSource, type Release, type Track } from './intents.js';
import { turnBetween } from './pinch.js';
import { VelocityMeter } from './velocity.js';

/** What moving one pointer does. `watch` pans nothing and may still be a swipe. */
export type DragMode = 'pan' | 'rotate' | 'watch' | 'hint' | 'none';

/** Pixels. */
const THRESHOLD = { mouse: 4, pen: 4, touch: 10 };
/** A drag is quick if it is this brief, in milliseconds, or ends this fast, in pixels per millisecond. */
const FLICK_TIME = 300;
const FLICK_SPEED = 0.3;

/** Pixels that a press must move to be a drag. */
export function thresholdOf(source: PointerSource, { dragThreshold, touchDragThreshold }: InputOptions): number {
  return (source === 'touch' ? touchDragThreshold : undefined) ?? dragThreshold ?? THRESHOLD[source];
}

export interface DragStart {
  readonly source: PointerSource;
  readonly mode: DragMode;
  readonly point: ScreenPoint;
  readonly time: number;
  readonly along?: Axis;
  readonly followsPinch?: boolean;
}

/** One pointer that no one has claimed, from its press, or from the end of a pinch. */
export class Drag implements Track {
  readonly allowsTapAction = true;
  readonly #host: InputHost;
  readonly #source: PointerSource;
  readonly #mode: DragMode;
  readonly #along: Axis | undefined;
  readonly #start: ScreenPoint;
  readonly #startTime: number;
  readonly #followsPinch: boolean;
  readonly #velocity = new VelocityMeter();
  #last: ScreenPoint;
  hasMoved: boolean;

  constructor(host: InputHost, { source, mode, point, time, along, followsPinch = false }: DragStart) {
    this.#host = host;
    this.#source = source;
    this.#mode = mode;
    this.#along = along;
    this.#start = this.#last = point;
    this.#startTime = time;
    this.hasMoved = this.#followsPinch = followsPinch;
    // The two fingers of a pinch never lift at quite the same moment, and that is no fling.
    if (!followsPinch) this.#velocity.add(point, time);
  }

  get isOurs(): boolean {
    return this.#mode !== 'none' && this.#mode !== 'hint';
  }

  get isActive(): boolean {
    return this.hasMoved && this.isOurs;
  }

  move(point: ScreenPoint, { timeStamp: time }: PointerEvent): void {
    const { intents, options, size } = this.#host;
    const pan = { x: point.x - this.#last.x, y: point.y - this.#last.y };
    if (pan.x === 0 && pan.y === 0) return;
    this.#velocity.add(point, time);
    if (!this.hasMoved) {
      if (hypot(pan.x, pan.y) < thresholdOf(this.#source, options)) return;
      this.hasMoved = true;
      if (this.#mode === 'hint') intents.hint('touch');
      if (this.isActive) intents.beginDrag(this.#source, this.#mode === 'pan');
    }
    if (this.#mode === 'pan')
      intents.drag(this.#source, {
        pan: { x: pan.x * options.panSpeed, y: pan.y * options.panSpeed },
        along: this.#along,
      });
    if (this.#mode === 'rotate')
      intents.drag(this.#source, { turn: turnBetween(centerOf(size), this.#last, centerOf(size), point) });
    this.#last = point;
  }

  abandon(): void {
    if (this.#mode === 'hint') this.#host.intents.hint('touch');
  }

  end(release?: PointerEvent): Release | undefined {
    // A ruler is for exact moves, so it neither glides nor swipes.
    if (!release || !this.isActive || this.#mode === 'rotate' || this.#along) return undefined;
    const time = release.timeStamp;
    const { x, y } = this.#velocity.at(time);
    const { options } = this.#host;
    const velocity = panOf({ pan: { x: x * options.panSpeed, y: y * options.panSpeed } }, options);
    const isQuick = !this.#followsPinch && (time - this.#startTime < FLICK_TIME || hypot(x, y) > FLICK_SPEED);
    const flick = { x: this.#last.x - this.#start.x, y: this.#last.y - this.#start.y };
    return { velocity, flick: isQuick ? flick : undefined };
  }
}
