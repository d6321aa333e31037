import { type CSSResultGroup, html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import type { Point } from '../../context/index.js';
import { flag, keyword, type AttributeReader } from '../../element/attributes/readers.js';
import type { FarCanvasElement } from '../../element/index.js';
import { refusal, requireFunction } from '../../errors/refusal.js';
import { clamp } from '../../geometry/scalar.js';
import { ARROWS } from '../../input/keys.js';
import { PIXELS_PER_DOUBLING, PIXELS_PER_UNIT } from '../../input/wheel.js';
import { canvasOf, Control, declareSettings, localeOf, SERVE, text } from '../control.js';
import { followDrag } from '../dragging.js';
import { axisAlong, type Edge, isLevel, isTimeUnit, tickMakerFor } from '../ticks/makers.js';
import { fixedText, TICK_SPACING, toFixed, toNumber } from '../ticks/ticks.js';
import { dateFormat } from '../ticks/zones.js';
import { layOut, type Mark } from './layout.js';
import { RULER_STYLES } from './styles.js';

/** How much wider the shared part's text is for being bold, and the CSS pixels round it. */
const BOLD_WIDTH = 1.2;
const SHARED_PADDING = 14;

const timeZone: AttributeReader<string> = (value, name) => {
  const zone = String(value).trim();
  try {
    return dateFormat('en', { timeZone: zone.toLowerCase() === 'local' ? undefined : zone }).resolvedOptions().timeZone;
  } catch {
    throw refusal(name, value, 'is not a time zone, such as Europe/Paris, UTC or local');
  }
};

const formatter: AttributeReader<unknown> = (value, name) => {
  requireFunction(value, name);
  return value;
};

let measurer: CanvasRenderingContext2D | undefined;

/**
 * Ticks along an edge. The wheel, a drag and the keys on it move that axis alone.
 *
 * @csspart ruler - The strip.
 * @csspart tick - Each mark.
 * @csspart label - Each tick's text.
 * @csspart shared - What all the labels have in common: leading digits, a date, or the unit.
 */
export class FarRulerElement extends Control {
  /** @internal */
  static override styles: CSSResultGroup = RULER_STYLES;

  static {
    declareSettings(this, {
      edge: [keyword('top', 'right', 'bottom', 'left'), 'bottom'],
      time: [flag, false],
      unit: [text, ''],
      timeZone: [timeZone, 'UTC'],
      label: [text, ''],
      format: [formatter, undefined],
    });
  }

  /** Where it lies. It measures the world axis that runs along that edge. */
  declare edge: Edge;
  /** The axis is a time since 1970, with ticks on calendar boundaries. */
  declare time: boolean;
  /** With `time`: `ns`, `µs`, `ms` (the default) or `s`. Otherwise any text, shown once. */
  declare unit: string;
  /** For `time`: a name such as `Europe/Paris`, or `local`. */
  declare timeZone: string;
  /** Its name for screen readers; by default, that of its axis. */
  declare label: string;
  /** Words a tick, in place of the ruler's own labels. `exact` has all the digits. */
  declare format: ((value: number, tick: { exact: string; step: number }) => string) | undefined;

  /** @internal */
  protected override [SERVE](canvas: FarCanvasElement, signal: AbortSignal): void {
    signal.addEventListener('abort', () => this.#tellOthers(canvas));
    this.#tellOthers(canvas);
  }

  /** @internal */
  protected override willUpdate(changes: PropertyValues): void {
    if (changes.size === 0) return;
    if (this.time && !isTimeUnit(this.unit))
      console.warn(
        `<${this.localName}> ${refusal('unit', this.unit, 'is not one of ns, µs, ms, s').message}. It shows numbers.`,
      );
    const canvas = canvasOf(this);
    if (canvas) this.#tellOthers(canvas);
  }

  /** @internal */
  protected override render(): TemplateResult | typeof nothing {
    const [canvas, { edge }] = [canvasOf(this), this];
    if (!canvas) return nothing;
    const { marks, shared } = this.#measure(canvas);
    const place = (at: number): string => `${isLevel(edge) ? 'left' : 'top'}: ${at}px`;
    return html`
      <div
        part="ruler"
        class=${edge}
        role="group"
        tabindex="0"
        aria-label=${this.label || this.#axis}
        @wheel=${this.#onWheel}
        @pointerdown=${this.#onPress}
        @keydown=${this.#onKey}
      >
        ${marks.map(({ at }) => html`<i part="tick" .style=${place(at)}></i>`)}
        ${marks.map(({ at, label }) => (label ? html`<span part="label" .style=${place(at)}>${label}</span>` : nothing))}
        <span part="shared" ?hidden=${!shared}>${shared}</span>
      </div>
    `;
  }

  get #axis(): 'x' | 'y' {
    return axisAlong(this.edge, canvasOf(this)!.rotation);
  }

  /** The other controls keep clear of it, and a grid follows its steps. */
  #tellOthers(canvas: FarCanvasElement): void {
    canvas.requestUpdate();
    if (canvas.querySelector('far-grid')) canvas.requestDraw();
  }

  #measure(canvas: FarCanvasElement): { marks: Mark[]; shared: string } {
    const { edge, format } = this;
    const { width, height } = canvas.size;
    const length = isLevel(edge) ? width : height;
    const start = { x: edge === 'right' ? width : 0, y: edge === 'bottom' ? height : 0 };
    const end = isLevel(edge) ? { ...start, x: width } : { ...start, y: height };
    const valueAt = (point: Point): bigint => toFixed(this.#axis === 'x' ? point.exactX : point.exactY);
    const [first, last] = [valueAt(canvas.toWorld(start)), valueAt(canvas.toWorld(end))];
    if (first === last) return { marks: [], shared: '' };

    const perPixel = toNumber(last - first) / length;
    const made = tickMakerFor(this)(
      first < last ? first : last,
      first < last ? last : first,
      TICK_SPACING * Math.abs(perPixel),
    );
    const { labels, shared } = format
      ? {
          labels: made.ticks.map(({ value }) =>
            String(format(toNumber(value), { exact: fixedText(value), step: made.step })),
          ),
          shared: '',
        }
      : made.describe(localeOf(this));
    const sharedText = this.time ? shared : `${shared} ${this.unit}`.trim();

    const style = getComputedStyle(this);
    measurer ??= document.createElement('canvas').getContext('2d')!;
    measurer.font = `${style.fontWeight} ${style.fontSize} ${style.fontFamily}`;
    // Digits are all as wide as a zero here.
    const sizeOf = (label: string): number =>
      isLevel(edge) ? measurer!.measureText(label.replace(/\d/g, '0')).width : 1.25 * parseFloat(style.fontSize);
    // An upright ruler keeps its labels out of the corners that level ones cover.
    const covered = (side: Edge): number =>
      !isLevel(edge) && this.dataset.rulers?.includes(side)
        ? parseFloat(style.getPropertyValue('--ruler-height')) || 0
        : 0;
    const room: [number, number] = [
      covered('top') + (sharedText ? BOLD_WIDTH * sizeOf(sharedText) + SHARED_PADDING : 0),
      length - covered('bottom'),
    ];
    const places = made.ticks.map(({ value }) => toNumber(value - first) / perPixel);
    return { marks: layOut(made.ticks, places, labels, sizeOf, room), shared: sharedText };
  }

  #pan(dx: number, dy: number): boolean {
    const canvas = canvasOf(this)!;
    if (canvas.disabled || canvas.noPan) return false;
    void (isLevel(this.edge) ? canvas.panBy(dx, 0) : canvas.panBy(0, dy));
    return true;
  }

  #zoom(factor: number, at?: MouseEvent): boolean {
    const canvas = canvasOf(this)!;
    if (canvas.disabled || canvas.noZoom) return false;
    void canvas.zoomBy(factor, { axis: this.#axis, anchor: at && canvas.toScreen(canvas.eventToWorld(at)) });
    return true;
  }

  readonly #onWheel = (event: WheelEvent): void => {
    const { cooperative, wheel, zoomSpeed } = canvasOf(this)!;
    if (wheel === 'none' || (cooperative && !event.ctrlKey && !event.metaKey)) return;
    const unit = PIXELS_PER_UNIT[event.deltaMode];
    const isSideways = isLevel(this.edge) && Math.abs(event.deltaX) > Math.abs(event.deltaY);
    const doublings = clamp((-event.deltaY * unit) / PIXELS_PER_DOUBLING, -4, 4) * zoomSpeed;
    if (isSideways ? this.#pan(-event.deltaX * unit, 0) : this.#zoom(2 ** doublings, event)) event.preventDefault();
  };

  readonly #onPress = (event: PointerEvent): void => {
    if (event.button === 0) followDrag(event, (_, dx, dy) => this.#pan(dx, dy));
  };

  readonly #onKey = (event: KeyboardEvent): void => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const { panStep, zoomStep } = canvasOf(this)!;
    const arrow = ARROWS.get(event.key);
    const factor = event.key === '-' ? 1 / zoomStep : '+='.includes(event.key) && zoomStep;
    if ((arrow && this.#pan(arrow[0] * panStep, arrow[1] * panStep)) || (factor && this.#zoom(factor)))
      event.preventDefault();
  };
}
