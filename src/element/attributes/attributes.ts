import type { ReactiveElement } from 'lit';
import { FINE_SCALES, rectOf, viewOf } from '../../camera/view.js';
import { attributeOf, type OptionName, readOption } from '../options.js';
import type { ViewKey } from '../view/write-back-filter.js';
import type { ViewModel } from '../view/view-model.js';
import type { ViewProperties } from '../view/view-properties.js';
import { readOrWarn } from './readers.js';

const AFFECTS_VIEW = /^(m(in|ax)|bounds|extent|fit|follow|zoomAxis|yUp)/;

/** Reads what is written to the element's attributes and their properties, and reflects the view. */
export class Attributes {
  readonly #element: ReactiveElement;
  readonly #model: ViewModel;
  readonly #view: ViewProperties;
  readonly #onOption: (name: OptionName) => void;
  /** The options that read as something other than what the element works with. */
  readonly #shown: Partial<Record<OptionName, unknown>> = {};
  #isReflecting = false;

  constructor(element: ReactiveElement, model: ViewModel, view: ViewProperties, onOption: (name: OptionName) => void) {
    this.#element = element;
    this.#model = model;
    this.#view = view;
    this.#onOption = onOption;
  }

  option(name: OptionName): unknown {
    return this.#shown[name] ?? this.#model.options[name];
  }

  setOption(name: OptionName, value: unknown): void {
    const { options } = this.#model;
    const read = readOrWarn(this.#element, () => readOption(name, value));
    // Templates assign a new array or object with the same contents at every render.
    if (!read || JSON.stringify(read.value) === JSON.stringify(options[name])) return;
    Reflect.set(options, name, read.value);
    if (name === 'bounds' || name === 'extent') this.#shown[name] = options[name] && rectOf(options[name], FINE_SCALES);
    this.#onOption(name);
    if (AFFECTS_VIEW.test(name)) this.#view.refresh();
    this.#element.requestUpdate();
  }

  setView(key: ViewKey, value: unknown): void {
    if (this.#isReflecting) return;
    readOrWarn(this.#element, () => this.#view.write(key, value));
    // Even if nothing changed, the attribute may now say otherwise.
    this.#element.requestUpdate();
  }

  reflect(): void {
    const element = this.#element;
    const { exactX, exactY, scale, scaleY, rotation } = viewOf(this.#model.camera);
    this.#view.start();
    this.#isReflecting = true;
    for (const [key, value] of Object.entries({ x: exactX, y: exactY, scale, scaleY, rotation })) {
      const name = attributeOf(key);
      if (value === undefined) element.removeAttribute(name);
      else if (element.getAttribute(name) !== String(value)) element.setAttribute(name, String(value));
    }
    this.#isReflecting = false;
  }
}
