import { ReactiveElement } from '@lit/reactive-element';
import type { PropertyDeclarations, PropertyValues } from 'lit';
import { pointOf, type View, viewOf } from '../camera/view.js';
import type { Coordinate } from '../geometry/number-text.js';
import { describe } from '../geometry/refusal.js';
import { Core } from './core.js';
import type { OptionProperties } from './option-properties.js';
import { attributeOf, OPTION_NAMES, type OptionName, readOption } from './options.js';
import type { Pass } from './passes.js';
import { readOrWarn } from './readers.js';
import type { ViewKey } from './view/echoes.js';

const VIEW_KEYS = ['x', 'y', 'scale', 'rotation'] as const;
const AFFECTS_VIEW = /^(m(in|ax)|bounds|fit)/;

/** The key of the element's parts, which are no part of its API. */
export const core = Symbol();

// The accessors are defined from the table of options, below, which the type checker cannot follow.
/* eslint-disable @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unsafe-declaration-merging */
export interface AttributeMembers extends OptionProperties {}

/** The attributes of `<far-canvas>`, and their properties. */
export abstract class AttributeMembers extends ReactiveElement {
  /** @internal */
  static override properties: PropertyDeclarations = {
    ...Object.fromEntries(
      [...VIEW_KEYS, ...OPTION_NAMES].map((name) => [name, { attribute: attributeOf(name), noAccessor: true }]),
    ),
    filterEvent: { attribute: false, noAccessor: true },
    contextAttributes: { attribute: false, noAccessor: true },
  };

  static {
    for (const name of OPTION_NAMES) {
      Object.defineProperty(this.prototype, name, {
        configurable: true,
        get(this: AttributeMembers) {
          return name === 'bounds' ? this.#bounds : this[core].model.options[name];
        },
        set(this: AttributeMembers, value: unknown) {
          this.#setOption(name, value);
        },
      });
    }
  }

  /** @internal */
  readonly [core]: Core = new Core(this, () => this.passes as Pass[]);
  #bounds: OptionProperties['bounds'];
  #isReflecting = false;

  abstract get passes(): readonly Pass[];

  /** The world x at the top-left corner. It reads as the nearest double; the attribute has all the digits. */
  get x(): number {
    return this[core].model.camera.x.hi;
  }

  set x(value: Coordinate | null | undefined) {
    this.#setView('x', value);
  }

  /** The world y at the top-left corner. */
  get y(): number {
    return this[core].model.camera.y.hi;
  }

  set y(value: Coordinate | null | undefined) {
    this.#setView('y', value);
  }

  /** CSS pixels per world unit, from 1e-30 to 1e30. */
  get scale(): number {
    return this[core].model.camera.scale;
  }

  set scale(value: number | string | null | undefined) {
    this.#setView('scale', value);
  }

  /** Degrees clockwise. */
  get rotation(): number {
    return this[core].model.camera.rotation;
  }

  set rotation(value: number | string | null | undefined) {
    this.#setView('rotation', value);
  }

  /** The view as frozen plain data that survives JSON. */
  get view(): View {
    return viewOf(this[core].model.camera);
  }

  /** Called for each press, wheel and key event. Returning `false` leaves that event alone. */
  get filterEvent(): ((event: Event) => boolean) | undefined {
    return this[core].input.filter;
  }

  set filterEvent(filter: ((event: Event) => boolean) | null | undefined) {
    if (filter === null || filter === undefined || typeof filter === 'function')
      this[core].input.filter = filter ?? undefined;
    else console.warn(`<${this.localName}> filterEvent: ${describe(filter)} is not a function`);
  }

  /** Passed to the browser's `getContext`. Set it before the first frame and before reading `context`. */
  get contextAttributes(): CanvasRenderingContext2DSettings | undefined {
    return this[core].painter.attributes;
  }

  set contextAttributes(attributes: CanvasRenderingContext2DSettings | null | undefined) {
    const { painter } = this[core];
    if (!painter.hasContext) painter.attributes = attributes ?? undefined;
    else if (JSON.stringify(attributes ?? {}) !== JSON.stringify(painter.attributes ?? {})) {
      console.warn(`<${this.localName}> contextAttributes: the context already exists; set them before it is used`);
    }
  }

  /** @internal */
  protected override createRenderRoot(): ShadowRoot {
    const root = this.shadowRoot ?? this.attachShadow({ mode: 'open' });
    root.replaceChildren(this[core].shell.frame);
    return root;
  }

  /** @internal */
  protected override update(changes: PropertyValues): void {
    super.update(changes);
    this[core].properties.start();
    const { exactX, exactY, scale, rotation } = this.view;
    this.#isReflecting = true;
    [exactX, exactY, String(scale), String(rotation)].forEach((text, index) => {
      if (this.getAttribute(VIEW_KEYS[index]) !== text) this.setAttribute(VIEW_KEYS[index], text);
    });
    this.#isReflecting = false;
  }

  #setView(key: ViewKey, value: unknown): void {
    if (this.#isReflecting) return;
    readOrWarn(this, () => this[core].properties.write(key, value));
    // Even if nothing changed, the attribute may now say otherwise.
    this.requestUpdate();
  }

  #setOption(name: OptionName, value: unknown): void {
    const { model, properties, shell, input } = this[core];
    const read = readOrWarn(this, () => readOption(name, value));
    // Templates assign a new array or object with the same contents at every render.
    if (!read || JSON.stringify(read.value) === JSON.stringify(model.options[name])) return;
    const { bounds, disabled } = Object.assign(model.options, { [name]: read.value });
    if (name === 'bounds') {
      this.#bounds = bounds && Object.freeze({ ...bounds, ...pointOf(bounds, 1e6) });
      // Passes may draw the bounds.
      this[core].invalidate();
    }
    if (name === 'disabled' && disabled) input.endGestures();
    if (AFFECTS_VIEW.test(name)) properties.refresh();
    shell.restyle();
    this.requestUpdate();
  }
}
