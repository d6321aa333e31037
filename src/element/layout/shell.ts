import { html, type LitElement, type ReactiveController, type TemplateResult } from 'lit';
import type { Box } from '../../geometry/box.js';
import type { Options } from '../options.js';
import { adoptStyles } from './adopt-styles.js';
import { optionStyles } from './styles.js';

/** Milliseconds. */
const HINT_TIME = 1500;

/** The shadow DOM, and the host's role, states and option-dependent styles. */
export class Shell implements ReactiveController {
  readonly #host: LitElement;
  readonly #canvas: HTMLCanvasElement;
  readonly #internals: ElementInternals;
  readonly #options: Options;
  #hint = '';
  #hintTimer: number | undefined;
  #box: Box | undefined;
  #isPanning = false;
  #hearsSwipes = false;
  #styles = '';

  constructor(host: LitElement, canvas: HTMLCanvasElement, options: Options) {
    this.#host = host;
    this.#canvas = canvas;
    this.#options = options;
    this.#internals = host.attachInternals();
    host.addController(this);
  }

  /** The host's content box, whose corner is the origin of screen space. It is there from the first connection. */
  get area(): HTMLElement | null {
    return this.#canvas.parentElement;
  }

  render(): TemplateResult {
    const { left = 0, top = 0, width = 0, height = 0 } = this.#box ?? {};
    const place = `left: ${left}px; top: ${top}px; width: ${width}px; height: ${height}px`;
    // A content security policy allows the `style` property, and not the attribute.
    return html`
      <div class="frame">
        <div class="area">
          ${this.#canvas}
          <slot></slot>
          <div class="box" part="box" ?hidden=${!this.#box} .style=${place}></div>
          <div class="hint" part="hint" ?hidden=${this.#hintTimer === undefined}>
            <slot name="hint">${this.#hint}</slot>
          </div>
        </div>
      </div>
    `;
  }

  setState(name: 'panning' | 'busy', isOn: boolean): void {
    this.#internals.states?.[isOn ? 'add' : 'delete'](name);
  }

  setPanning(isPanning: boolean): void {
    if (isPanning === this.#isPanning) return;
    this.#isPanning = isPanning;
    this.setState('panning', isPanning);
    this.restyle();
  }

  hearSwipes(): void {
    this.#hearsSwipes = true;
    this.restyle();
  }

  restyle(): void {
    const styles = optionStyles(this.#options, this.#isPanning, this.#hearsSwipes);
    if (styles === this.#styles || !this.#host.isConnected || !this.#host.shadowRoot) return;
    this.#styles = styles;
    adoptStyles(this.#host, styles);
  }

  showBox(box: Box | undefined): void {
    this.#box = box;
    this.#host.requestUpdate();
  }

  showHint(source: 'wheel' | 'touch'): void {
    const { zoomKey } = this.#options;
    const key = zoomKey !== 'none' ? zoomKey : /Mac|iP/.test(navigator.platform) ? '⌘' : 'Ctrl';
    this.#hint = source === 'touch' ? 'Use two fingers to move the view' : `Hold ${key} and scroll to zoom`;
    clearTimeout(this.#hintTimer);
    this.#hintTimer = setTimeout(() => this.hideHint(), HINT_TIME);
    this.#host.requestUpdate();
  }

  hideHint(): void {
    if (this.#hintTimer === undefined) return;
    clearTimeout(this.#hintTimer);
    this.#hintTimer = undefined;
    this.#host.requestUpdate();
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
