import type { LitElement, ReactiveController } from 'lit';
import { EDGES, type Sides } from '../../camera/screen.js';
import type { Box } from '../../geometry/box.js';
import type { Options } from '../options.js';
import { adoptStyles } from './adopt-styles.js';
import { warnOfMissingControls } from './missing-controls.js';
import { optionStyles } from './styles.js';

/** Milliseconds. */
const HINT_TIME = 1500;

function create(tag: string, attributes: Record<string, string>, ...children: Node[]): HTMLElement {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

/** The shadow DOM, and the host's role, states and option-dependent styles. */
export class Shell implements ReactiveController {
  /** The host's content box, whose corner is the origin of screen space. */
  readonly area: HTMLElement;
  readonly #host: LitElement;
  readonly #internals: ElementInternals;
  readonly #options: Options;
  readonly #box = create('div', { class: 'box', part: 'box', hidden: '' });
  readonly #hintSlot = create('slot', { name: 'hint' });
  readonly #hint = create('div', { class: 'hint', part: 'hint', hidden: '' }, this.#hintSlot);
  readonly #frame: HTMLElement;
  #hintTimer: number | undefined;
  #isPanning = false;
  #hearsSwipes = false;
  #styles = '';
  #covered: Sides | undefined;

  constructor(host: LitElement, canvas: HTMLCanvasElement, options: Options) {
    this.#host = host;
    this.#options = options;
    const slot = document.createElement('slot');
    warnOfMissingControls(slot);
    this.area = create('div', { class: 'area' }, canvas, slot, this.#box, this.#hint);
    this.#frame = create('div', { class: 'frame' }, this.area);
    this.#internals = host.attachInternals();
    host.addController(this);
  }

  /** Nodes, since a template would need a Trusted Types policy. */
  render(): Node {
    return this.#frame;
  }

  setState(name: 'panning' | 'busy' | 'following', isOn: boolean): void {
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

  /** Tells the controls' styles what the rulers cover of each edge. */
  setCovered(sides: Sides): void {
    if (String(sides) === String(this.#covered)) return;
    this.#covered = sides;
    EDGES.forEach((edge, side) => this.area.style.setProperty(`--far-covered-${edge}`, `${sides[side]}px`));
  }

  showBox(box: Box | undefined): void {
    this.#box.hidden = !box;
    // A content security policy allows the `style` property, and not the attribute.
    if (box)
      this.#box.style.cssText = `left: ${box.left}px; top: ${box.top}px; width: ${box.width}px; height: ${box.height}px`;
  }

  showHint(source: 'wheel' | 'touch'): void {
    const { zoomKey } = this.#options;
    const key = zoomKey !== 'none' ? zoomKey : /Mac|iP/.test(navigator.platform) ? '⌘' : 'Ctrl';
    this.#hintSlot.textContent =
      source === 'touch' ? 'Use two fingers to move the view' : `Hold ${key} and scroll to zoom`;
    clearTimeout(this.#hintTimer);
    this.#hintTimer = setTimeout(() => this.hideHint(), HINT_TIME);
    this.#hint.hidden = false;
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
