import { type Camera, HOME } from '../camera/camera.js';
import type { Projection } from '../geometry/mapping.js';
import { cosSin } from '../geometry/scalar.js';

/** A camera as one bitmap sees it. A change of view makes a new one. */
export class Viewport implements Projection {
  readonly x;
  readonly y;
  readonly cos: number;
  readonly sin: number;

  /** @param pixelRatio Bitmap pixels per CSS pixel. */
  constructor(
    readonly camera: Camera = HOME,
    readonly pixelRatio = 1,
  ) {
    const [cos, sin] = cosSin(camera.rotation);
    this.x = camera.x;
    this.y = camera.y;
    this.cos = cos * camera.scale * pixelRatio;
    this.sin = sin * camera.scale * pixelRatio;
  }
}
