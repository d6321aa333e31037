import { LitElement, type ReactiveController } from 'lit';
import { languageOf } from '../context/internal.js';
import { declareProperty } from '../element/attributes/declare-property.js';
import { type AttributeReader, readOrWarn } from '../element/attributes/readers.js';
import { CONTROL_HOST } from '../element/control-host.js';
import type { FarCanvasElement } from '../element/index.js';
import { adoptStyles, bareRoot } from '../element/layout/adopt-styles.js';
import { attributeOf } from '../element/options.js';
import { requireFunction } from '../errors/refusal.js';

/** How each attribute of a control is read, and its default. */
export type AttributeTable = Record<string, readonly [read: AttributeReader<unknown>, fallback: unknown]>;

export const text: AttributeReader<string> = (value) => String(value);

export const callback: AttributeReader<unknown> = (value, name) => {
  requireFunction(value, name);
  return value;
};

const isCanvas = (node: Element): node is FarCanvasElement => CONTROL_HOST in node;

/** The language that numbers and dates are written in. */
export function localeOf(control: Control): string | undefined {
  try {
    return Intl.getCanonicalLocales(languageOf(control))[0];
  } catch {
    return undefined;
  }
}

/** Declares a property and an attribute for each setting. A bad value warns, and the last good one stays. */
export function declareSettings(Class: typeof Control, settings: AttributeTable): void {
  Class.settings = settings;
  for (const [name, [read, fallback]] of Object.entries(settings)) {
    const values = new WeakMap<Control, unknown>();
    declareProperty(Class, name, {
      get() {
        return values.get(this) ?? fallback;
      },
      set(given) {
        const before = Reflect.get(this, name);
        const isUnset = given === null || given === undefined;
        const found = isUnset ? { value: undefined } : readOrWarn(this, () => read(given, attributeOf(name)));
        if (found) values.set(this, found.value);
        this.requestUpdate(name, before);
      },
    });
  }
}

/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging -- It only narrows the types of inherited methods. */
export interface Control<Events> {
  addEventListener<Type extends keyof (Events & Omit<HTMLElementEventMap, keyof Events>)>(
    type: Type,
    listener: (this: this, event: (Events & Omit<HTMLElementEventMap, keyof Events>)[Type]) => unknown,
    options?: boolean | AddEventListenerOptions,
  ): void;
  addEventListener(...args: Parameters<HTMLElement['addEventListener']>): void;
  removeEventListener<Type extends keyof (Events & Omit<HTMLElementEventMap, keyof Events>)>(
    type: Type,
    listener: (this: this, event: (Events & Omit<HTMLElementEventMap, keyof Events>)[Type]) => unknown,
    options?: boolean | EventListenerOptions,
  ): void;
  removeEventListener(...args: Parameters<HTMLElement['removeEventListener']>): void;
}

/** What all controls are. Each finds the canvas that it is in, and follows it. It is exported only as a type. */
// eslint-disable-next-line @typescript-eslint/no-unused-vars -- The interface above uses it.
export abstract class Control<Events = unknown> extends LitElement {
  /** @internal */
  static settings: AttributeTable = {};

  /** @internal The canvas that it is in, while it is connected. */
  protected canvas: FarCanvasElement | undefined;
  #serving: AbortController | undefined;
  /** The canvas updates when its view, size or options change. */
  readonly #watcher: ReactiveController = { hostUpdated: () => this.canvasChanged() };

  /** @internal */
  override connectedCallback(): void {
    super.connectedCallback();
    adoptStyles(this);
    void this.#findCanvas();
    // The control round it may be defined a moment later.
    queueMicrotask(() => this.#warnIfNested());
  }

  /** @internal */
  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#serving?.abort();
    this.canvas?.removeController(this.#watcher);
    this.canvas = undefined;
  }

  /** @internal */
  protected override createRenderRoot(): ShadowRoot {
    return bareRoot(this);
  }

  /** @internal Called when it has found its canvas. `signal` aborts when it leaves. */
  protected serve(_canvas: FarCanvasElement, _signal: AbortSignal): void {}

  /** @internal */
  protected canvasChanged(): void {
    this.requestUpdate();
  }

  /** HTML has no self-closing tags, so `<far-tiles />` takes in the controls that follow it. */
  #warnIfNested(): void {
    const outer = this.parentElement;
    if (outer instanceof Control && !this.assignedSlot)
      console.warn(`<${this.localName}> is hidden inside <${outer.localName}>. End that with </${outer.localName}>.`);
  }

  #followLanguage(signal: AbortSignal): void {
    const observer = new MutationObserver(() => this.requestUpdate());
    for (let root: Node | undefined = this.getRootNode(); root; root = (root as ShadowRoot).host?.getRootNode())
      observer.observe(root, { subtree: true, attributeFilter: ['lang'] });
    signal.addEventListener('abort', () => observer.disconnect());
  }

  async #findCanvas(): Promise<void> {
    const serving = new AbortController();
    this.#serving = serving;
    for (let node = this.parentElement; node; node = node.parentElement) {
      // The canvas round it may not have been upgraded yet.
      if (node.localName === 'far-canvas' && !isCanvas(node)) await customElements.whenDefined('far-canvas');
      if (serving.signal.aborted) return;
      if (!isCanvas(node)) continue;
      this.canvas = node;
      node.addController(this.#watcher);
      this.#followLanguage(serving.signal);
      this.serve(node, serving.signal);
      return this.requestUpdate();
    }
    console.warn(`<${this.localName}> must be a child of a <far-canvas>.`);
  }
}
