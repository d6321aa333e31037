import {
  type Camera,
  isSameCamera,
  isSameLens,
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
import type { Change, InputSource, Intents, PointerSource, Release, TapAction } from '../../input/intents.js';
import type { Source } from '../events.js';
import { anchorOf, applyChange, panOf, swipeDirection } from './changes.js';
import { along, type Motion } from '../view/motion.js';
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
  #interventions = 0;
  #anchor: ScreenPoint | undefined;
  /** The part of the wheel's zoom that is still to come. */
  #notch: (Motion & { zoomLeft: number }) | undefined;

  constructor(model: ViewModel, showHint: Intents['hint']) {
    this.#model = model;
    this.#showHint = showHint;
  }

  hold(): void {
    this.#model.halt();
    this.#model.announce();
  }

  beginDrag(source: PointerSource, pans: boolean): void {
    this.#grab();
    this.isDragging = true;
    if (pans) this.#model.events.start('pan', source);
  }

  drag(source: PointerSource, change: Change): void {
    this.#model.halt();
    this.#steer(source, change);
  }

  /** A step of a drag that no pointer follows, and that therefore builds up no pull past the bounds. */
  push(source: PointerSource, change: Change): void {
    this.#wanted = this.#model.constrain(this.#model.camera);
    this.#steer(source, change);
  }

  /** Goes to a view, smoothly, for input. */
  travel(source: InputSource, target: Camera): void {
    this.#model.intervene();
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
    const zoomLeft = model.motion && model.motion === this.#notch ? this.#notch.zoomLeft : 1;
    const zoom = (change.zoom ?? 1) * zoomLeft;
    if (model.motion !== this.#notch) model.halt();
    this.#grab();
    this.#isScrolling = true;
    if (!smooth) {
      model.halt();
      return this.#steer('wheel', { ...change, zoom });
    }
    const notch = {
      destination: applyChange(model.camera, { anchor: change.anchor, zoom }, model.options, model.size),
      zoomLeft: zoom,
      step: (elapsed: number) => {
        const left = zoom ** (1 - easeOut(Math.min(1, elapsed / NOTCH_TIME)));
        const part = notch.zoomLeft / left;
        notch.zoomLeft = left;
        this.#steer('wheel', { anchor: change.anchor, zoom: part });
        return elapsed >= NOTCH_TIME;
      },
    };
    this.#notch = notch;
    model.play(notch);
  }

  endScroll(): void {
    const model = this.#model;
    if (model.motion && model.motion === this.#notch) {
      // Frames are too slow for the notch to have finished.
      this.#notch.step(Infinity);
      model.halt();
    }
    this.#isScrolling = false;
    if (!this.isDragging) model.events.end('pan');
    this.#letGo('wheel');
  }

  step(change: Change): void {
    this.#model.halt();
    this.#grab();
    this.#steer('keyboard', change);
    if (!this.isDragging && !this.#isScrolling) this.#model.events.end('pan');
    this.#letGo('keyboard');
  }

  tap(source: PointerSource, screen: ScreenPoint, originalEvent: PointerEvent): void {
    const { camera, events } = this.#model;
    events.emit('tap', source, {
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
    model.intervene();
    this.#travel(source, model.constrain(target), anchor);
  }

  revert(): boolean {
    const model = this.#model;
    if (!model.isMoving) return false;
    model.intervene();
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

  #steer(source: Source, change: Change): void {
    const model = this.#model;
    const { options, size } = model;
    const isElastic = this.isDragging && options.boundsMode === 'bounce';
    if (!this.#wanted || this.#interventions !== model.interventions) {
      this.#wanted = isElastic ? unstretched(model.camera, options, size) : model.camera;
      this.#interventions = model.interventions;
    }
    const next = applyChange(this.#wanted, change, options, size);
    const turns = !isSameLens(next, this.#wanted);
    if (turns) this.#anchor = anchorOf(change, options, size);
    // A dragged point comes back under the pointer when the pointer comes back from beyond the bounds.
    this.#wanted = isElastic || (this.isDragging && !turns) ? next : model.constrain(next);

    const onGrid = options.snapLive ? snappedToGrid(next, options.snapGrid) : next;
    const { x, y } = panOf(change, options);
    model.needsSettling = true;
    model.propose(
      isElastic ? stretched(onGrid, options, size) : onGrid,
      source,
      source !== 'inertia' && !!(x || y),
      isElastic,
    );
  }

  /** Those that snap go on until they have. */
  #endZoomAndTurn(): void {
    const { events, options } = this.#model;
    if (!options.snapScales) events.end('zoom');
    if (!options.snapRotations) events.end('rotate');
  }

  #letGo(source: InputSource, velocity?: ScreenPoint): void {
    const model = this.#model;
    if (this.isDragging || this.#isScrolling) return;
    const { x, y } = panOf({ pan: velocity }, model.options);
    model.isHeld = false;
    if (model.motion) return;
    this.#endZoomAndTurn();
    if (x || y) this.#glide(x, y);
    else this.#settle(source);
  }

  #glide(x: number, y: number): void {
    const model = this.#model;
    const { duration, travel } = glide(hypot(x, y), model.options.friction);
    // By whole device pixels, so that a world that lay on them still does, and thin lines stay sharp.
    const total = travel(duration);
    [x, y] = [x, y].map((speed) => Math.round(speed * total * model.pixelRatio) / model.pixelRatio / total || 0);
    let travelled = 0;
    this.#wanted &&= model.constrain(this.#wanted);
    model.play({
      step: (elapsed) => {
        const [before, share] = [this.#wanted, travel(elapsed) - travelled];
        travelled += share;
        this.#steer('inertia', { pan: { x: x * share, y: y * share } });
        const isBlocked = before && hypot(x, y) * share > 0.01 && isSameCamera(before, this.#wanted!);
        return elapsed >= duration || !!isBlocked;
      },
      done: (hasArrived) => hasArrived && this.#settle('inertia'),
    });
  }

  #settle(source: Source): void {
    const model = this.#model;
    const anchor = this.#anchor ?? centerOf(model.size);
    const stepsFrom = source === 'wheel' || source === 'keyboard' ? this.#origin : undefined;
    const target = model.needsSettling
      ? model.constrain(snapped(model.camera, anchor, model.options, model.size, stepsFrom))
      : model.camera;
    if (isSameCamera(target, model.camera)) model.announce();
    else this.#travel(source, target, anchor);
  }

  #travel(source: Source, target: Camera, anchor: ScreenPoint): void {
    const model = this.#model;
    if (source === 'keyboard') {
      model.propose(target, source);
      return model.announce();
    }
    const isOutside = model.constrain(model.camera) !== model.camera;
    const show = (camera: Camera): void => model.propose(camera, source, false, isOutside);
    model.play({
      destination: target,
      step: along(directRoute(model.camera, target, anchor), target, { duration: SETTLE_TIME, easing: easeOut }, show),
    });
  }
}
