// The extent that a canvas gets from the `<far-tiles>` in it, and the view that fits that.
import type { Camera } from '../../camera/camera.js';
import { hasArea } from '../../camera/screen.js';
import { offsetFrom, type Point, type Rect } from '../../context/index.js';
import { getOrInsert } from '../../context/internal.js';
import { worldRect } from '../../element/attributes/readers.js';
import { hostOf } from '../../element/control-host.js';
import type { FarCanvasElement } from '../../element/index.js';

type Bounds = Point & Rect;

function unionOf([first, ...rest]: Bounds[]): Bounds | undefined {
  return rest.reduce((all, rect) => {
    const { x, y } = offsetFrom(all, rect);
    const [left, top] = [x < 0 ? rect : all, y < 0 ? rect : all];
    const width = Math.max(all.width, x + rect.width) - Math.min(0, x);
    return {
      x: left.x,
      exactX: left.exactX,
      y: top.y,
      exactY: top.exactY,
      width,
      height: Math.max(all.height, y + rect.height) - Math.min(0, y),
    };
  }, first);
}

const extents = new WeakMap<FarCanvasElement, SharedExtent>();

export class SharedExtent {
  readonly #canvas: FarCanvasElement;
  readonly #shares = new Map<object, Bounds | undefined>();
  /** What the canvas was last given, to tell that from the author's own. */
  #given: Bounds | undefined;

  static of(canvas: FarCanvasElement): SharedExtent {
    return getOrInsert(extents, canvas, () => new SharedExtent(canvas));
  }

  private constructor(canvas: FarCanvasElement) {
    this.#canvas = canvas;
  }

  share(owner: object, bounds: Bounds | undefined): void {
    if (bounds === this.#shares.get(owner)) return;
    if (bounds) this.#shares.set(owner, bounds);
    else this.#shares.delete(owner);
    if (this.#isAuthors) return;
    this.#canvas.extent = this.#unionWith(owner, bounds);
    this.#given = this.#canvas.extent;
  }

  /** Call for a new image. `fit` holds only until the view has been moved, so it starts over, and so does the first view. */
  refit(): void {
    const host = hostOf(this.#canvas);
    if (!this.#refits) return;
    if (hasArea(host.area)) void this.#canvas.fitBounds();
    host.restartView();
  }

  /** The view that would follow if `owner` showed a new image with these bounds. */
  cameraFor(owner: object, bounds: Bounds): Camera {
    const host = hostOf(this.#canvas);
    if (!this.#refits) return host.camera;
    return host.cameraFitting(
      worldRect(this.#isAuthors ? this.#canvas.extent : this.#unionWith(owner, bounds), 'extent'),
    );
  }

  get #refits(): boolean {
    return this.#canvas.fit && !this.#canvas.bounds;
  }

  get #isAuthors(): boolean {
    return !!this.#canvas.extent && this.#canvas.extent !== this.#given;
  }

  #unionWith(owner: object, bounds: Bounds | undefined): Bounds | undefined {
    return unionOf([...new Map(this.#shares).set(owner, bounds).values()].filter((share) => !!share));
  }
}
