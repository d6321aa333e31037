import {
  type Axes,
  BOTH,
  changedAxes,
  difference,
  intersection,
  isSeparable,
  withAxes,
  withAxesOrAll,
} from '../../camera/axes.js';
import {
  type Camera,
  isSameCamera,
  isSameLens,
  panned,
  SCREEN_ORIGIN,
  type ScreenPoint,
  toScreen,
  toWorld,
  zoomOf,
} from '../../camera/camera.js';
import { easeOut } from '../../camera/easing.js';
import { glide } from '../../camera/glide.js';
import { stretched, unstretched } from '../../camera/limits.js';
import { centerOf } from '../../camera/screen.js';
import { directRoute } from '../../camera/routes.js';
import { snapped, snappedToGrid } from '../../camera/snap.js';
import { pointOf } from '../../camera/view.js';
import { hypot } from '../../geometry/scalar.js';
import {
  type Change,
  type InputSource,
  type Intents,
  panOf,
  type PointerSource,
  type Release,
  type TapAction,
} from '../../input/intents.js';
import type { Source } from '../events.js';
import { anchorOf, applyChange, swipeDirection } from './changes.js';
import { type Motion, Transition } from '../view/motion.js';
import type { ViewModel } from '../view/view-model.js';

/** Milliseconds. A notch is done before its burst is. */
const NOTCH_TIME = 120;
const SETTLE_TIME = 250;

/** Carries out what input asks for, within the options. */
export class GestureController implements Intents {
  isDragging = false;
  readonly #model: ViewModel;
  readonly #showHint: Intents['hint'];
  #isScrolling = false;
  /** The view when the gesture began. */
  #origin: Camera | undefined;
  /** Where the gesture would have the view, were there no bounds, grid or veto. */
  #wanted: Camera | undefined;
  #anchor: ScreenPoint | undefined;
  /** The wheel's zoom, while it is being spread over frames, and the part that is still to come. */
  #notch: (Motion & { zoomLeft: number }) | undefined;

  constructor(model: ViewModel, showHint: Intents['hint']) {
    this.#model = model;
    this.#showHint = showHint;
  }

  hold(): void {
    this.#model.stopAllMotions(BOTH, true);
    this.#model.announce();
  }

  beginDrag(source: PointerSource, pans: boolean): void {
    this.#grab();
    this.isDragging = true;
    if (pans) this.#model.events.start('pan', source);
  }

  drag(source: PointerSource, change: Change): void {
    this.#endMotions();
    this.#steer(source, change);
  }

  push(source: PointerSource, change: Change): void {
    this.#wanted = this.#model.constrain(this.#model.camera);
    this.#steer(source, change);
  }

  /** Goes to a view, smoothly, for input. */
  travel(source: InputSource, target: Camera): void {
    this.#model.interrupt(BOTH, true);
    this.#travel(source, this.#model.constrain(target), centerOf(this.#model.size));
  }

  pinch(isOn: boolean): void {
    const { events } = this.#model;
    if (isOn) return events.start('pinch', 'touch');
    events.end('pinch');
    this.#endZoomAndTurn();
  }

  release(source: PointerSource, release?: Release): void {
    const model = this.#model;
    const { options, events, camera } = model;
    // A veto is not the view failing to follow: in controlled mode it is only late.
    const followed = this.#origin && toScreen(model.constrain(this.#wanted ?? camera), this.#origin);
    const direction = release?.flick && followed && swipeDirection(release.flick, followed, options);
    const isInside = model.constrain(camera) === camera;
    const glides = release && events.isOpen('pan') && !options.noInertia && isInside && model.canAnimate;
    this.isDragging = false;
    events.end('pinch', 'pan');
    if (direction) events.emit('swipe', source, { direction });
    this.#letGo(source, glides ? release.velocity : undefined);
  }

  scroll(change: Change, smooth = false): void {
    const model = this.#model;
    const zoom = (change.zoom ?? 1) * (this.#notch?.zoomLeft ?? 1);
    this.#endMotions();
    const destination = applyChange(model.camera, { ...change, zoom }, model.options, model.size);
    const axes = changedAxes(model.camera, destination);
    // An animation ends, with its events, before the wheel's own begin.
    model.stopAllMotions(axes, true);
    this.#grab();
    this.#isScrolling = true;
    if (smooth && axes.length > 0) this.#spreadZoom({ ...change, zoom }, destination, axes);
    else this.#steer('wheel', { ...change, zoom });
  }

  endScroll(): void {
    const model = this.#model;
    if (this.#notch) {
      // Frames are too slow for the notch to have finished.
      this.#notch.step(Infinity);
      this.#endMotions();
    }
    this.#isScrolling = false;
    if (!this.isDragging) model.events.end('pan');
    this.#letGo('wheel');
  }

  step(change: Change): void {
    this.#endMotions();
    this.#grab();
    this.#steer('keyboard', change);
    if (!this.isDragging && !this.#isScrolling) this.#model.events.end('pan');
    this.#letGo('keyboard');
  }

  tap(type: 'tap' | 'doubletap', source: PointerSource, screen: ScreenPoint, originalEvent: PointerEvent): void {
    const { camera, events } = this.#model;
    events.emit(type, source, {
      point: pointOf(toWorld(camera, screen), camera),
      screen: Object.freeze(screen),
      originalEvent,
    });
  }

  act(source: InputSource, action: TapAction, at?: ScreenPoint, isReversed = false): void {
    const model = this.#model;
    const { camera, options, size, home = camera } = model;
    const resets =
      action === 'reset' ||
      (action === 'toggle' && zoomOf(camera, options.zoomAxis) > zoomOf(home, options.zoomAxis) * 1.001);
    if (action === 'none' || (options.noZoom && action !== 'reset')) return;
    const change = { anchor: at, zoom: isReversed ? 1 / options.zoomStep : options.zoomStep };
    const anchor = anchorOf(change, options, size);
    const target = resets ? home : snapped(applyChange(camera, change, options, size), anchor, options, size, camera);
    model.interrupt(BOTH, true);
    this.#travel(source, model.constrain(target), anchor);
  }

  revert(): boolean {
    const model = this.#model;
    if (!model.isMoving) return false;
    model.interrupt(BOTH, true);
    if (model.isHeld && this.#origin) model.propose(this.#origin, 'keyboard');
    model.announce();
    return true;
  }

  hint(source: 'wheel' | 'touch'): void {
    this.#showHint(source);
  }

  #grab(): void {
    const model = this.#model;
    if (model.isHeld) return;
    model.isHeld = true;
    this.#origin = model.camera;
    this.#wanted = this.#anchor = undefined;
  }

  /** Ends what earlier input has left moving. */
  #endMotions(): void {
    this.#model.stopOwnMotions(BOTH, ({ isInput }) => !isInput);
  }

  #spreadZoom(change: Change & { zoom: number }, destination: Camera, axes: Axes): void {
    const notch = {
      axes,
      isSeparable: true,
      isInput: true,
      destination,
      zoomLeft: change.zoom,
      step: (elapsed: number) => {
        const left = change.zoom ** (1 - easeOut(Math.min(1, elapsed / NOTCH_TIME)));
        const part = notch.zoomLeft / left;
        notch.zoomLeft = left;
        this.#steer('wheel', { ...change, zoom: part });
        return elapsed >= NOTCH_TIME;
      },
      done: () => (this.#notch = undefined),
    };
    this.#notch = notch;
    this.#model.play(notch);
  }

  /**
   * @param axes The axes that the change may move.
   * @returns Whether it moved the gesture's own view, which the limits may not allow.
   */
  #steer(source: Source, change: Change, axes = BOTH): boolean {
    const model = this.#model;
    const { options, size } = model;
    const isElastic = this.isDragging && options.boundsMode === 'bounce';
    const afresh = isElastic ? unstretched(model.camera, options, size) : model.camera;
    const from = this.#wanted ? withAxesOrAll(this.#wanted, afresh, model.overwrittenAxes) : afresh;
    const next = withAxes(from, applyChange(from, change, options, size), axes);
    const turns = !isSameLens(next, from);
    if (turns) this.#anchor = anchorOf(change, options, size);
    // A dragged point comes back under the pointer when the pointer comes back from beyond the bounds.
    const wanted = isElastic || (this.isDragging && !turns) ? next : model.constrain(next);
    this.#wanted = wanted;
    model.overwrittenAxes = [];
    model.unsettledAxes = BOTH;
    if (source !== 'inertia') model.stopAllMotions(changedAxes(from, next), true, (motion) => motion === this.#notch);

    const onGrid = options.snapLive ? snappedToGrid(next, options.snapGrid) : next;
    const { x, y } = panOf(change, options);
    model.propose(
      isElastic ? stretched(onGrid, options, size) : onGrid,
      source,
      source !== 'inertia' && !!(x || y),
      isElastic,
    );
    return !isSameCamera(from, wanted);
  }

  /** A zoom or a turn that snaps goes on until it has snapped. */
  #endZoomAndTurn(): void {
    const { events, options } = this.#model;
    if (!options.snapScales) events.end('zoom');
    if (!options.snapRotations) events.end('rotate');
  }

  /** Takes the velocity of a glide, in pixels per millisecond. */
  #letGo(source: InputSource, { x, y } = SCREEN_ORIGIN): void {
    const model = this.#model;
    if (this.isDragging || this.#isScrolling) return;
    model.isHeld = false;
    if (this.#freeAxes.length === 0) return;
    this.#endZoomAndTurn();
    const axes = intersection(this.#freeAxes, changedAxes(model.camera, panned(model.camera, x, y)));
    if (axes.length > 0) this.#glide(x, y, axes);
    else this.#settle(source);
  }

  /** The axes that no motion has. */
  get #freeAxes(): Axes {
    return this.#model.motions.reduce((free, { axes }) => difference(free, axes), BOTH);
  }

  #glide(x: number, y: number, axes: Axes): void {
    const model = this.#model;
    const { duration, travel } = glide(hypot(x, y), model.options.friction);
    // By whole device pixels, so that a world that lay on them still does, and thin lines stay sharp.
    const total = travel(duration);
    [x, y] = [x, y].map((speed) => Math.round(speed * total * model.pixelRatio) / model.pixelRatio / total || 0);
    let travelled = 0;
    this.#wanted &&= model.constrain(this.#wanted);
    const motion: Motion = {
      axes,
      isSeparable: true,
      isInput: true,
      step: (elapsed) => {
        const share = travel(elapsed) - travelled;
        travelled += share;
        const hasMoved = this.#steer('inertia', { pan: { x: x * share, y: y * share } }, motion.axes);
        return elapsed >= duration || (!hasMoved && hypot(x, y) * share > 0.01);
      },
      done: (hasArrived) => hasArrived && this.#settle('inertia'),
    };
    model.play(motion);
  }

  #settle(source: Source): void {
    const model = this.#model;
    const { camera, options, size } = model;
    const anchor = this.#anchor ?? centerOf(size);
    const stepsFrom = source === 'wheel' || source === 'keyboard' ? this.#origin : undefined;
    const axes = intersection(this.#freeAxes, model.unsettledAxes);
    const settled = model.constrain(snapped(camera, anchor, options, size, stepsFrom));
    const target = withAxesOrAll(camera, settled, axes);
    if (changedAxes(camera, target).length === 0) model.announce();
    else this.#travel(source, target, anchor);
  }

  #travel(source: Source, destination: Camera, anchor: ScreenPoint): void {
    const model = this.#model;
    const from = model.camera;
    const axes = changedAxes(from, destination);
    if (source === 'keyboard' || axes.length === 0) {
      model.propose(destination, source);
      return model.announce();
    }
    const isOutside = model.constrain(from) !== from;
    model.play(
      new Transition({
        axes,
        isSeparable: isSeparable(from, destination),
        isInput: true,
        destination,
        routeTo: (to) => directRoute(from, to, anchor),
        duration: SETTLE_TIME,
        easing: easeOut,
        current: () => model.camera,
        show: (camera) => model.propose(camera, source, false, isOutside),
      }),
    );
  }
}
