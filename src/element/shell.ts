import type { ReactiveController, ReactiveElement } from 'lit';
import type { Options } from './options.js';
import { adoptStyles, CANVAS_STYLES, optionStyles } from './styles.js';

/** Milliseconds. */
const HINT_TIME = 1500;

function create(tag: string, properties: object, ...children: Node[]): HTMLElement {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/**
 * The shadow DOM, its styles, and the host's role. It is built at once and not rendered later,
 * because the context and the size must be there as soon as the element is.
 */
export class Shell implements ReactiveController {
  readonly frame: HTMLElement;
  /** The host's content box, whose corner is the origin of screen space. */
  readonly area: HTMLElement;
  readonly #host: ReactiveElement;
  readonly #internals: ElementInternals;
  readonly #options: Options;
  readonly #hintText = create('slot', { name: 'hint' });
  readonly #hint = create('div', { className: 'hint', part: 'hint', hidden: true }, this.#hintText);
  #hintTimer: number | undefined;
  #isPanning = false;
  #styles = '';

  constructor(host: ReactiveElement, canvas: HTMLCanvasElement, options: Options) {
    this.#host = host;
    this.#options = options;
    this.#internals = host.attachInternals();
    this.area = create('div', { className: 'area' }, canvas, create('slot', {}), this.#hint);
    this.frame = create('div', { className: 'frame' }, this.area);
    host.addController(this);
  }

  setPanning(isPanning: boolean): void {
    if (isPanning === this.#isPanning) return;
    this.#isPanning = isPanning;
    this.#internals.states?.[isPanning ? 'add' : 'delete']('panning');
    this.restyle();
  }

  restyle(): void {
    const styles = optionStyles(this.#options, this.#isPanning);
    if (styles === this.#styles || !this.#host.isConnected || !this.#host.shadowRoot) return;
    adoptStyles(this.#host.shadowRoot, CANVAS_STYLES, (this.#styles = styles));
  }

  showHint(source: 'wheel' | 'touch'): void {
    const { zoomKey } = this.#options;
    const key = zoomKey !== 'none' ? zoomKey : /Mac|iP/.test(navigator.platform) ? '⌘' : 'Ctrl';
    this.#hintText.textContent =
      source === 'touch' ? 'Use two fingers to move the view' : `Hold ${key} and scroll to zoom`;
    this.#hint.hidden = false;
    clearTimeout(this.#hintTimer);
    this.#hintTimer = setTimeout(() => this.hideHint(), HINT_TIME);
  }

  hideHint(): void {
    if (this.#hintTimer === undefined) return;
    clearTimeout(this.#hintTimer);
    this.#hintTimer = undefined;
    this.#hint.hidden = true;
  }

  hostConnected(): void {
    const host = this.#host;
    const isNamed = host.hasAttribute('aria-labelledby') || host.hasAttribute('title');
    const defaults = { tabindex: '0', role: 'application', ...(isNamed ? {} : { 'aria-label': 'Zoomable canvas' }) };
    for (const [name, value] of Object.entries(defaults)) if (!host.hasAttribute(name)) host.setAttribute(name, value);
    this.#styles = '';
    this.restyle();
  }

  hostDisconnected(): void {
    this.hideHint();
  }
}
