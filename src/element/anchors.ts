import { type Camera, type Position, toScreen } from '../camera/camera.js';
import type { Size } from '../camera/limits.js';
import { cosSin, hypot } from '../geometry/scalar.js';

/** What the canvas needs of an anchor. */
export interface Pin {
  readonly element: HTMLElement;
  position: Position;
  isFixedSize: boolean;
  /** CSS pixels, before any transform. */
  size: number;
  /** The transform last set; empty while hidden. */
  transform?: string;
}

/** CSS pixels of content allowed for beyond an anchor's own box, since children may overflow it. */
const OVERFLOW = 256;
/** Pixels. Browsers keep transforms in 32 bits, which past this no longer place anything to a pixel. */
const FARTHEST = 2 ** 24;

/** The anchors of one canvas. Those out of sight cost a subtraction a frame, and no style change. */
export class Anchors {
  static readonly ofHost = new WeakMap<Node, Anchors>();
  readonly pins = new Map<Element, Pin>();
  readonly #wake: () => void;
  #observer: ResizeObserver | undefined;
  #place: ((pin: Pin) => void) | undefined;

  /** @param wake Asks for a frame, in which `place` will be called. */
  constructor(host: Element, wake: () => void) {
    this.#wake = wake;
    Anchors.ofHost.set(host, this);
  }

  add(pin: Pin): void {
    this.pins.set(pin.element, pin);
    this.#observer ??= new ResizeObserver((entries) => {
      for (const { target, contentRect } of entries) {
        const resized = this.pins.get(target);
        if (resized) this.update(Object.assign(resized, { size: contentRect.width + contentRect.height }));
      }
    });
    this.#observer.observe(pin.element);
    this.update(pin);
  }

  remove({ element }: Pin): void {
    this.pins.delete(element);
    this.#observer?.unobserve(element);
  }

  /** Places one anchor in the view that the canvas shows. */
  update(pin: Pin): void {
    if (this.#place) this.#place(pin);
    else this.#wake();
  }

  place(camera: Camera, { width, height }: Size): void {
    const [cos, sin] = cosSin(camera.rotation).map((value) => value * camera.scale);
    this.#place = (pin) => {
      const { x, y } = toScreen(camera, pin.position);
      const reach = 2 * (pin.size + OVERFLOW) * (pin.isFixedSize ? 1 : camera.scale);
      const distance = hypot(Math.max(0, -x, x - width), Math.max(0, -y, y - height));
      const isShown = distance < Math.min(reach, FARTHEST);
      const transform = isShown ? `matrix(${pin.isFixedSize ? [1, 0, 0, 1] : [cos, sin, -sin, cos]},${x},${y})` : '';
      if (transform === pin.transform) return;
      pin.transform = transform;
      Object.assign(pin.element.style, { transform: transform || 'scale(0)', visibility: isShown ? '' : 'hidden' });
    };
    this.pins.forEach(this.#place);
  }
}
