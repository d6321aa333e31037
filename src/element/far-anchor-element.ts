import { ReactiveElement } from '@lit/reactive-element';
import type { PropertyDeclarations } from 'lit';
import { HOME } from '../camera/camera.js';
import { equal } from '../geometry/exact.js';
import { type Coordinate, readExact } from '../geometry/number-text.js';
import { Anchors, type Pin } from './anchors.js';
import { flag, readOrWarn } from './readers.js';
import { adoptStyles, ANCHOR_STYLES } from './styles.js';

/**
 * Pins HTML or SVG to a world point of the `<far-canvas>` that it is in. One CSS pixel of its content is one world
 * unit. A drag that starts on it pans, unless the press is on a control.
 *
 * @slot - The content, with its top-left corner at the point.
 */
export class FarAnchorElement extends ReactiveElement {
  /** @internal */
  static override properties: PropertyDeclarations = {
    x: { noAccessor: true },
    y: { noAccessor: true },
    fixedSize: { noAccessor: true, attribute: 'fixed-size' },
  };

  readonly #pin: Pin = { element: this, position: HOME, isFixedSize: false, size: 0 };
  #anchors: Anchors | undefined;

  /** The world point's x. It reads as a number, and keeps all the digits that it was given. */
  get x(): number {
    return this.#pin.position.x.hi;
  }

  set x(value: Coordinate | null | undefined) {
    this.#move('x', value);
  }

  /** The world point's y. */
  get y(): number {
    return this.#pin.position.y.hi;
  }

  set y(value: Coordinate | null | undefined) {
    this.#move('y', value);
  }

  /** Keeps the content upright and at its CSS size, whatever the view. */
  get fixedSize(): boolean {
    return this.#pin.isFixedSize;
  }

  set fixedSize(value: boolean | string | null | undefined) {
    this.#pin.isFixedSize = flag(value, 'fixed-size');
    this.#anchors?.update(this.#pin);
  }

  /** @internal */
  override connectedCallback(): void {
    super.connectedCallback();
    adoptStyles(this.shadowRoot!, ANCHOR_STYLES);
    this.#attach();
    // The canvas round it may not have been upgraded yet.
    if (!this.#anchors) queueMicrotask(() => this.isConnected && !this.#anchors && this.#attach());
  }

  /** @internal */
  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#anchors?.remove(this.#pin);
    this.#anchors = undefined;
  }

  /** @internal */
  protected override createRenderRoot(): ShadowRoot {
    const root = this.attachShadow({ mode: 'open' });
    root.append(document.createElement('slot'));
    return root;
  }

  #attach(): void {
    for (
      let node = this.assignedSlot ?? this.parentElement;
      node && !this.#anchors;
      node = node.parentElement ?? hostOf(node)
    ) {
      this.#anchors = Anchors.ofHost.get(node);
    }
    this.#anchors?.add(this.#pin);
  }

  #move(axis: 'x' | 'y', value: unknown): void {
    const pin = this.#pin;
    const read = value === this[axis] ? undefined : readOrWarn(this, () => readExact(value ?? 0, axis));
    if (!read || equal(read.value, pin.position[axis])) return;
    pin.position = { ...pin.position, [axis]: read.value };
    this.#anchors?.update(pin);
  }
}

function hostOf(element: Element): HTMLElement | null {
  return ((element.parentNode as ShadowRoot | null)?.host as HTMLElement | undefined) ?? null;
}
