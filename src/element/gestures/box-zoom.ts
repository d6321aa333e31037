import { worldAxisAlong } from '../../camera/axes.js';
import { type Camera, placing, type ScreenPoint, toWorld, worldOffsets, zoomOf } from '../../camera/camera.js';
import { limitZoom } from '../../camera/limits.js';
import { centerOf, paddedScreen } from '../../camera/screen.js';
import { Box } from '../../geometry/box.js';
import { clamp } from '../../geometry/scalar.js';
import type { Claim, PointerSource } from '../../input/intents.js';
import type { ViewModel } from '../view/view-model.js';
import type { GestureController } from './gesture-controller.js';

/** CSS pixels. A smaller box was a slip of the hand. */
const SMALLEST = 4;

/** A drag that draws a box, and zooms to it. */
export class BoxZoom implements Claim {
  readonly allowsTapAction = true;
  readonly #model: ViewModel;
  readonly #gestures: GestureController;
  readonly #show: (box: Box | undefined) => void;
  readonly #source: PointerSource;
  readonly #start: ScreenPoint;
  #box = new Box();
  #isLargeEnough = false;

  constructor(
    model: ViewModel,
    gestures: GestureController,
    show: (box: Box | undefined) => void,
    source: PointerSource,
    start: ScreenPoint,
  ) {
    this.#model = model;
    this.#gestures = gestures;
    this.#show = show;
    this.#source = source;
    this.#start = start;
  }

  begin(point: ScreenPoint): void {
    this.move(point);
  }

  move({ x, y }: ScreenPoint): void {
    const { size, options, camera } = this.#model;
    const box = new Box()
      .include(this.#start.x, this.#start.y)
      .include(clamp(x, 0, size.width), clamp(y, 0, size.height));
    // Along the axis that does not zoom, the box spans the screen.
    if (options.zoomAxis !== 'both') {
      if (worldAxisAlong('x', camera.rotation) === options.zoomAxis) box.set(box.left, 0, box.right, size.height);
      else box.set(0, box.top, size.width, box.bottom);
    }
    this.#isLargeEnough = (options.zoomAxis === 'both' ? Math.max : Math.min)(box.width, box.height) >= SMALLEST;
    this.#box = box;
    this.#show(box);
  }

  end(cancelled: boolean): void {
    this.#show(undefined);
    if (!cancelled && this.#isLargeEnough) this.#gestures.travel(this.#source, this.#target());
  }

  #target(): Camera {
    const { camera, options, size } = this.#model;
    const { zoomAxis } = options;
    const box = this.#box;
    const screen = paddedScreen(size);
    const [all, part] = [worldOffsets(camera, screen), worldOffsets(camera, box)];
    const factor = {
      both: Math.min(screen.width / box.width, screen.height / box.height),
      x: all.width / part.width,
      y: all.height / part.height,
    }[zoomAxis];
    const center = toWorld(camera, { x: box.centerX, y: box.centerY });
    const lens = limitZoom(camera, zoomOf(camera, zoomAxis) * factor, zoomAxis, center, options, size);
    const target = placing(center, centerOf(size), lens);
    return { ...target, x: zoomAxis === 'y' ? camera.x : target.x, y: zoomAxis === 'x' ? camera.y : target.y };
  }
}
