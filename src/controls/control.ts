import { LitElement, type PropertyValues, type ReactiveController } from 'lit';
import { type AttributeReader, readOrWarn } from '../element/attributes/readers.js';
import type { FarCanvasElement } from '../element/index.js';
import { adoptStyles, bareRoot } from '../element/layout/adopt-styles.js';
import { attributeOf } from '../element/options.js';

/** How each attribute of a control is read, and its default. */
export type AttributeTable = Record<string, readonly [read: AttributeReader<unknown>, fallback: unknown]>;

export const text: AttributeReader<string> = (value) => String(value);

function isCanvas(node: Element): node is FarCanvasElement {
  return 'whenSettled' in node && 'addController' in node;
}

/** What the controls share: finding the canvas that they serve, following it, and reading attributes as it does. */
export abstract class Control extends LitElement {
  /** @internal */
  static settings: AttributeTable = {};

  /** @internal Defines a property and an attribute for each setting. A bad value warns, and the last good one stays. */
  protected static defineSettings(settings: AttributeTable): void {
    this.settings = settings;
    for (const [name, [read, fallback]] of Object.entries(settings)) {
      const attribute = attributeOf(name);
      Object.defineProperty(this.prototype, name, {
        configurable: true,
        get(this: Control) {
          return this.#values.get(name) ?? fallback;
        },
        set(this: Control, given: unknown) {
          const before = Reflect.get(this, name);
          const found =
            given === null || given === undefined
              ? { value: undefined }
              : readOrWarn(this, () => read(given, attribute));
          if (found) this.#values.set(name, found.value);
          this.requestUpdate(name, before);
        },
      });
      this.createProperty(name, { attribute, noAccessor: true });
    }
  }

  /** @internal The canvas that it is in, while it is connected. */
  protected canvas: FarCanvasElement | undefined;
  readonly #values = new Map<string, unknown>();
  #serving: AbortController | undefined;
  /** The canvas updates when its view, size or options change. */
  readonly #follower: ReactiveController = { hostUpdated: () => this.canvasChanged() };

  /** @internal */
  override connectedCallback(): void {
    super.connectedCallback();
    adoptStyles(this);
    void this.#findCanvas();
  }

  /** @internal */
  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#serving?.abort();
    this.canvas?.removeController(this.#follower);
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

  /** @internal Tells the styles which edges have a ruler to keep clear of. */
  protected override updated(_changes: PropertyValues): void {
    const edges = Array.from(
      this.canvas?.children ?? [],
      (child) => child.localName === 'far-ruler' && (child as { edge?: string }).edge,
    );
    const beside = edges.filter(Boolean).join(' ');
    if (beside !== (this.dataset.rulers ?? '')) this.dataset.rulers = beside;
  }

  /** @internal The language that numbers and dates are written in. */
  protected get locale(): string | undefined {
    try {
      return Intl.getCanonicalLocales(this.closest('[lang]')?.getAttribute('lang') || undefined)[0];
    } catch {
      return undefined;
    }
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
      node.addController(this.#follower);
      this.serve(node, serving.signal);
      return this.requestUpdate();
    }
    console.warn(`<${this.localName}> must be a child of a <far-canvas>.`);
  }
}
