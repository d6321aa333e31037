import { type CSSResultGroup, html, nothing, type TemplateResult } from 'lit';
import { flag } from '../../element/attributes/readers.js';
import { hostOf } from '../../element/control-host.js';
import type { FarCanvasElement } from '../../element/index.js';
import { sourceOf } from '../../input/intents.js';
import { Control, declareSettings, text } from '../control.js';
import { carryPageColor } from './fullscreen.js';
import { BUTTONS_STYLES } from './styles.js';

const ICONS = {
  'zoom-in': 'M8 3v10M3 8h10',
  'zoom-out': 'M3 8h10',
  fit: 'M2 6V2h4M10 2h4v4M14 10v4h-4M6 14H2v-4M6 6h4v4H6z',
  north: 'M8 2l4 12-4-3-4 3z',
  fullscreen: 'M9 2h5v5M14 2L9.5 6.5M7 14H2V9M2 14l4.5-4.5',
};
const ANIMATED = { animate: true };

/**
 * Buttons to zoom in, zoom out and fit; to turn north up while the view is rotated; and, if asked for, for full screen.
 *
 * @csspart group - The box round the buttons.
 * @csspart button - Each button. It also has one of `zoom-in`, `zoom-out`, `fit`, `north` and `fullscreen`.
 */
export class FarButtonsElement extends Control {
  /** @internal */
  static override styles: CSSResultGroup = BUTTONS_STYLES;

  static {
    declareSettings(this, {
      fullscreen: [flag, false],
      label: [text, 'View'],
      zoomInLabel: [text, 'Zoom in'],
      zoomOutLabel: [text, 'Zoom out'],
      fitLabel: [text, 'Show all'],
      northLabel: [text, 'North up'],
      fullscreenLabel: [text, 'Full screen'],
    });
  }

  /** Adds a button for full screen, where the browser allows that. */
  declare fullscreen: boolean;
  /** The name of the group. */
  declare label: string;
  /** The name of the button that zooms in. */
  declare zoomInLabel: string;
  /** The name of the button that zooms out. */
  declare zoomOutLabel: string;
  /** The name of the button that fits `bounds` or `extent`, or else returns to the first view. */
  declare fitLabel: string;
  /** The name of the button that undoes the rotation. */
  declare northLabel: string;
  /** The name of the button for full screen. */
  declare fullscreenLabel: string;

  /** @internal */
  protected override serve(canvas: FarCanvasElement, signal: AbortSignal): void {
    const onChange = (): void => {
      carryPageColor(canvas);
      this.requestUpdate();
    };
    canvas.addEventListener('fullscreenchange', onChange, { signal });
  }

  /** @internal */
  protected override render(): TemplateResult | typeof nothing {
    const { canvas } = this;
    if (!canvas) return nothing;
    const fit = (): unknown =>
      (canvas.bounds ?? canvas.extent) ? canvas.fitBounds(ANIMATED) : canvas.resetView(ANIMATED);
    const turnNorth = (): void => {
      // The button is about to go, and the focus with it.
      canvas.focus({ preventScroll: true });
      void canvas.rotateTo(360 * Math.round(canvas.rotation / 360), ANIMATED);
    };
    const isFull = canvas.matches(':fullscreen');
    const toggleFullscreen = (): unknown => (isFull ? this.ownerDocument.exitFullscreen() : canvas.requestFullscreen());
    return html`
      <div part="group" role="group" aria-label=${this.label}>
        ${this.#button('zoom-in', this.zoomInLabel, () => canvas.zoomIn(ANIMATED), canvas.canZoomIn)}
        ${this.#button('zoom-out', this.zoomOutLabel, () => canvas.zoomOut(ANIMATED), canvas.canZoomOut)}
        ${this.#button('fit', this.fitLabel, fit)}
        ${this.fullscreen && this.ownerDocument.fullscreenEnabled ? this.#button('fullscreen', this.fullscreenLabel, toggleFullscreen) : nothing}
        ${canvas.rotation % 360 ? this.#button('north', this.northLabel, turnNorth) : nothing}
      </div>
    `;
  }

  /** A click that no pointer made has a count of 0. */
  #actForUser(click: PointerEvent, act: () => unknown): void {
    hostOf(this.canvas!).moveAsUser(click.detail === 0 ? 'keyboard' : sourceOf(click), act);
  }

  /** A button at a limit keeps the focus, which a disabled one would drop. */
  #button(name: keyof typeof ICONS, label: string, act: () => unknown, isPossible = true): TemplateResult {
    const isOff = !isPossible || this.canvas!.disabled;
    const turn = name === 'north' ? `rotate(${this.canvas!.rotation % 360} 8 8)` : nothing;
    return html`
      <button
        type="button"
        part="button ${name}"
        title=${label}
        aria-label=${label}
        aria-disabled=${isOff}
        aria-pressed=${name === 'fullscreen' ? this.canvas!.matches(':fullscreen') : nothing}
        @click=${(click: PointerEvent) => isOff || this.#actForUser(click, act)}
      >
        <svg viewBox="0 0 16 16" aria-hidden="true"><path d=${ICONS[name]} transform=${turn}></path></svg>
      </button>
    `;
  }
}
