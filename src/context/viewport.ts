import { type Camera, HOME, linearOf } from '../camera/camera.js';
import type { Exact } from '../geometry/exact.js';
import type { Projection } from '../geometry/mapping.js';

/** A camera as one bitmap sees it. A change of view makes a new one. */
export class Viewport implements Projection {
  readonly x: Exact;
  readonly y: Exact;
  readonly a: number;
  readonly b: number;
  readonly c: number;
  readonly d: number;

  /** @param pixelRatio Bitmap pixels per CSS pixel. */
  constructor(
    readonly camera: Camera = HOME,
    readonly pixelRatio = 1,
  ) {
    const { a, b, c, d } = linearOf(camera, pixelRatio);
    this.x = camera.x;
    this.y = camera.y;
    this.a = a;
    this.b = b;
    this.c = c;
    this.d = d;
  }
}
