import { css, type CSSResultGroup, type CSSResultOrNative, LitElement } from 'lit';
import { HOME } from '../camera/camera.js';
import { equal } from '../geometry/exact.js';
import { type Coordinate, readExact } from '../geometry/number-text.js';
import { Anchors, AnchorState } from './anchors/anchors.js';
import { declareProperty } from './attributes/declare-property.js';
import { flag, readOrWarn } from './attributes/readers.js';
import { adoptStyles, bareRoot } from './layout/adopt-styles.js';

const STYLES = css`
  :host {
    position: absolute;
    left: 0;
    top: 0;
    z-index: -1;
    width: max-content;
    transform-origin: 0 0;
  }
  :host([hidden]) {
    display: none;
  }
`;

/**
 * Pins HTML or SVG to a world point of the `<far-canvas>` that it is in. One CSS pixel of its content is one world
 * unit. A drag that starts on it pans, unless the press is on a form control.
 *
 * @slot - The content, with its top-left corner at the point.
 */
export class FarAnchorElement extends LitElement {
  /** @internal */
  static override styles: CSSResultGroup = STYLES;

  static {
    for (const name of ['x', 'y', 'fixedSize']) declareProperty(this, name);
  }

  /** @internal */
  static override get observedAttributes(): string[] {
    return [...super.observedAttributes, 'style'];
  }

  /** @internal A subclass's styles add to those that the element cannot work without. */
  protected static override finalizeStyles(styles?: CSSResultGroup): CSSResultOrNative[] {
    return super.finalizeStyles([STYLES, styles ?? []]);
  }

  readonly #anchor = new AnchorState(this, HOME);
  /** A node, since a template would need a Trusted Types policy. */
  readonly #slot = document.createElement('slot');
  #anchors: Anchors | undefined;

  /** The world point's x. It reads as a number, and keeps all the digits that it was given. */
  get x(): number {
    return this.#anchor.position.x.hi;
  }

  set x(value: Coordinate | null | undefined) {
    this.#move('x', value);
  }

  /** The world point's y. */
  get y(): number {
    return this.#anchor.position.y.hi;
  }

  set y(value: Coordinate | null | undefined) {
    this.#move('y', value);
  }

  /** Keeps the content upright and at its CSS size, whatever the view. */
  get fixedSize(): boolean {
    return this.#anchor.isFixedSize;
  }

  set fixedSize(value: boolean | string | null | undefined) {
    this.#anchor.isFixedSize = flag(value, 'fixed-size');
    this.#anchors?.update(this.#anchor);
  }

  /** @internal */
  override attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    if (name === 'style') this.#anchor.restoreTransform();
    else super.attributeChangedCallback(name, old, value);
  }

  /** @internal */
  override connectedCallback(): void {
    super.connectedCallback();
    // The content must be laid out as soon as the element is there, to be fitted or measured.
    if (!this.hasUpdated) this.performUpdate();
    adoptStyles(this);
    this.#attach();
    // The canvas round it may not have been upgraded yet.
    if (!this.#anchors) queueMicrotask(() => this.isConnected && !this.#anchors && this.#attach());
  }

  /** @internal */
  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#anchors?.remove(this.#anchor);
    this.#anchors = undefined;
  }

  /** @internal */
  protected override createRenderRoot(): ShadowRoot {
    return bareRoot(this);
  }

  /** @internal */
  protected override render(): unknown {
    return this.#slot;
  }

  #attach(): void {
    let node = this.assignedSlot ?? this.parentElement;
    while (node && !Anchors.ofHost.has(node)) node = node.parentElement ?? shadowHostOf(node);
    this.#anchors = node ? Anchors.ofHost.get(node) : undefined;
    this.#anchors?.add(this.#anchor);
  }

  #move(axis: 'x' | 'y', value: unknown): void {
    const anchor = this.#anchor;
    const read = value === this[axis] ? undefined : readOrWarn(this, () => readExact(value ?? 0, axis));
    if (!read || equal(read.value, anchor.position[axis])) return;
    anchor.position = { ...anchor.position, [axis]: read.value };
    this.#anchors?.update(anchor);
  }
}

function shadowHostOf(element: Element): HTMLElement | null {
  return ((element.parentNode as ShadowRoot | null)?.host as HTMLElement | undefined) ?? null;
}
