import { type CSSResultGroup, html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { worldAxisAlong } from '../../camera/axes.js';
import { HOME, toWorld } from '../../camera/camera.js';
import { EDGES, type Sides } from '../../camera/screen.js';
import type { FarContext, Point } from '../../context/index.js';
import { flag, keyword, type AttributeReader } from '../../element/attributes/readers.js';
import { hostOf } from '../../element/control-host.js';
import type { FarCanvasElement } from '../../element/index.js';
import { refusal } from '../../errors/refusal.js';
import { windowOf } from '../../input/listen.js';
import { callback, Control, declareSettings, localeOf, text } from '../control.js';
import { type Edge, type Framing, GRID_PASS, isLevel, type RulerAttachment, type RulerReading } from '../rulers.js';
import { dateFormat } from '../ticks/formats.js';
import { LOG_SCALE } from '../ticks/logs.js';
import { NUMBER_SCALE } from '../ticks/numbers.js';
import {
  type Fixed,
  type Tick,
  type TickMaker,
  type Ticks,
  type TickScale,
  toFixed,
  toNumber,
} from '../ticks/ticks.js';
import { TIME_UNITS } from '../ticks/time-units.js';
import { timeScale, type TimeUnit } from '../ticks/times.js';
import { layOutRuler, NO_LAYOUT, type RulerLayout } from './layout.js';
import { paintRuler } from './paint.js';
import { RULER_STYLES } from './styles.js';
import { narrowedTo, textSizes } from './text-sizes.js';

/** A value that was snapped to, or set, is told this many times as finely as a pixel. */
const SAMPLE_DETAIL = 1000;

/** For each `axis` of the canvas, the swipes that are left to the page. */
const TOUCH_ACTIONS = { both: 'none', x: 'pan-y', y: 'pan-x' };

const timeZone: AttributeReader<string> = (value, name) => {
  const zone = String(value).trim();
  try {
    return dateFormat('en', { timeZone: zone.toLowerCase() === 'local' ? undefined : zone }).resolvedOptions().timeZone;
  } catch {
    throw refusal(name, value, 'is not a time zone, such as Europe/Paris, UTC or local');
  }
};

/** A Greek mu counts as the micro sign. */
function timeUnitOf(unit: string): TimeUnit | undefined {
  const name = unit.replace('μ', 'µ') || 'ms';
  return Object.hasOwn(TIME_UNITS, name) ? (name as TimeUnit) : undefined;
}

interface RulerMeasurement extends RulerReading {
  readonly framing: Framing;
  readonly layout: RulerLayout;
}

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
      edge: [keyword(...EDGES), 'bottom'],
      time: [flag, false],
      log: [flag, false],
      unit: [text, ''],
      timeZone: [timeZone, 'UTC'],
      label: [text, ''],
      format: [callback, undefined],
    });
  }

  /** Where it lies. It measures the world axis that runs most nearly along that edge, where that crosses the ruler. */
  declare edge: Edge;
  /** The axis is a time since 1970, with ticks on calendar boundaries. */
  declare time: boolean;
  /** The world coordinate is the base-10 logarithm of the value, with ticks at 1, 2, 5, 10 and so on. */
  declare log: boolean;
  /** With `time`: `ns`, `µs`, `ms` (the default) or `s`. Otherwise any text, shown once. */
  declare unit: string;
  /** For `time`: a name such as `Europe/Paris`, or `local`. */
  declare timeZone: string;
  /** Its name for screen readers; by default, that of its axis. */
  declare label: string;
  /**
   * Gives a tick's text, in place of the ruler's own. `exact` has all the digits. With `log`, it gets the value itself,
   * to a double's digits.
   * @example
   * el.appendChild(document.createElement('far-ruler')).format = (value) => `${value} °C`;
   */
  declare format: ((value: number, tick: { exact: string; step: number }) => string) | undefined;

  /** What it last rendered. The grid and the crosshair ask about the same view. */
  #rendered: RulerMeasurement | undefined;

  /** @internal */
  override connectedCallback(): void {
    // The strip must be there to be measured as soon as the canvas knows of it.
    if (!this.hasUpdated) this.performUpdate();
    super.connectedCallback();
  }

  /** @internal */
  protected override serve(canvas: FarCanvasElement, signal: AbortSignal): void {
    const host = hostOf(canvas);
    const attachment: RulerAttachment = {
      element: this,
      region: () => ({ along: isLevel(this.edge) ? 'x' : 'y' }),
      inset: () => this.#measureInset(),
      paint: (ctx, frame) => this.#paint(ctx, frame),
      isOnTop: () => isLevel(this.edge),
      read: (framing) => this.#measureOrReuse(framing),
    };
    host.attachments.add(attachment, signal);
    const resizes = new (windowOf(this).ResizeObserver)(() => host.onLayout());
    if (this.#strip) resizes.observe(this.#strip, { box: 'border-box' });
    signal.addEventListener('abort', () => {
      resizes.disconnect();
      this.#tellOthers(canvas);
    });
    this.#tellOthers(canvas);
  }

  /** @internal */
  protected override willUpdate(changes: PropertyValues): void {
    if (changes.size === 0) return;
    if (this.time && !timeUnitOf(this.unit))
      console.warn(
        `<${this.localName}> ${refusal('unit', this.unit, 'is not one of ns, µs, ms, s').message}. It shows numbers.`,
      );
    const { canvas } = this;
    if (canvas) this.#tellOthers(canvas);
  }

  /** @internal */
  protected override render(): TemplateResult {
    const { canvas, edge } = this;
    this.#rendered = canvas && this.#measure({ view: canvas.view, ...canvas.size });
    const { marks, heading, isHeadingAtEnd, isHeadingBeside } = this.#rendered?.layout ?? NO_LAYOUT;
    const place = (at: number): string => `${isLevel(edge) ? 'left' : 'top'}: ${at}px`;
    return html`
      <div
        part="ruler"
        class=${edge}
        .style=${`--length: ${this.#rendered?.framing.width ?? 0}px; touch-action: ${TOUCH_ACTIONS[canvas?.axis ?? 'both']}`}
        role="group"
        tabindex="0"
        aria-label=${this.label || (this.#rendered?.axis ?? nothing)}
      >
        ${marks.map(({ at }) => html`<i part="tick" .style=${place(at)}></i>`)}
        ${marks.map(({ at, label }) => (label ? html`<span part="label" .style=${place(at)}>${label}</span>` : nothing))}
        <span
          part="shared"
          class="${isHeadingAtEnd ? 'end' : ''} ${isHeadingBeside ? 'beside' : ''}"
          ?hidden=${!heading}
          >${heading}</span
        >
      </div>
    `;
  }

  get #strip(): HTMLElement | null {
    return this.renderRoot.querySelector('[part=ruler]');
  }

  /** CSS pixels. It comes from the style, which has it also while the canvas is not displayed. */
  #measureThickness(): number {
    if (!this.#strip || getComputedStyle(this).display === 'none') return 0;
    // A new edge is not rendered until a microtask later.
    if (this.#strip.className !== this.edge) this.#strip.className = this.edge;
    const { width, height } = getComputedStyle(this.#strip);
    return parseFloat(isLevel(this.edge) ? height : width) || 0;
  }

  #measureInset(): Sides {
    const along = (edge: Edge): number => (edge === this.edge ? this.#measureThickness() : 0);
    return [along('top'), along('right'), along('bottom'), along('left')];
  }

  get #scale(): TickScale {
    const unit = this.time && timeUnitOf(this.unit);
    return this.log ? LOG_SCALE : unit ? timeScale(unit, this.timeZone) : NUMBER_SCALE;
  }

  /** The view and the other controls keep clear of it, and a grid follows its steps. */
  #tellOthers(canvas: FarCanvasElement): void {
    hostOf(canvas).attachments.markStale();
    canvas.requestUpdate();
    if (canvas.passes.some(({ name }) => name.startsWith(GRID_PASS))) canvas.requestDraw();
  }

  #measureOrReuse(framing: Framing): RulerMeasurement {
    const { view, width, height } = this.#rendered?.framing ?? {};
    const isSame = view === framing.view && width === framing.width && height === framing.height;
    return isSame && !this.isUpdatePending ? this.#rendered! : this.#measure(framing);
  }

  #measure(framing: Framing): RulerMeasurement {
    const { view, width, height } = framing;
    const [canvas, { edge, format }] = [this.canvas!, this];
    const [scale, locale, level] = [this.#scale, localeOf(this), isLevel(edge)];
    const axis = worldAxisAlong(level ? 'x' : 'y', view.rotation);
    const length = level ? width : height;
    const valueOf = (point: Point): Fixed => toFixed(axis === 'x' ? point.exactX : point.exactY);

    const fromCorner = { ...view, x: HOME.x, y: HOME.y, yUp: canvas.yUp };
    // In a rotated view, ticks are true along one line only: where the ruler meets the drawing.
    const { inset } = hostOf(canvas).attachments;
    const [top, right, bottom, left] = inset;
    const inner = { top, right: width - right, bottom: height - bottom, left }[edge];
    const start = level ? { x: 0, y: inner } : { x: inner, y: 0 };
    const [first, last] = [start, level ? { ...start, x: width } : { ...start, y: height }].map(
      (end) => valueOf(view) + toFixed(String(toWorld(fromCorner, end)[axis].hi)),
    );
    const perPixel = toNumber(last - first) / length;

    const formatted = (exact: string, step: number): string => String(format!(Number(exact), { exact, step }));
    const withUnit = (words: string): string => (this.time && !this.log ? words : `${words} ${this.unit}`.trim());
    const describe = (made: Ticks, ticks: Tick[]): ReturnType<Ticks['describe']> => {
      const { labels, shared } = format
        ? {
            labels: ticks.map(({ value, meaning }) => formatted(meaning ?? scale.meaningOf(value), made.step)),
            shared: '',
          }
        : made.describe(locale, ticks);
      return { labels, shared: withUnit(shared) };
    };
    const style = getComputedStyle(this);
    const makeTicks: TickMaker = (from, to, least) => {
      const made = scale.ticks(from, to, least);
      // A time's own labels are read under the one that names their day. Those of `format` stand alone.
      if (format) return { ...made, ticks: made.ticks.map((tick) => ({ ...tick, period: undefined })) };
      return level ? made : narrowedTo(inset[EDGES.indexOf(edge)], made, locale, style);
    };
    // An upright ruler keeps its labels out of the corners that level ones cover.
    const room = level ? ([0, length] as const) : ([top, length - bottom] as const);
    const sizes = textSizes(style, level);
    const layout = layOutRuler({ first, last, length, room, makeTicks, describe, ...sizes });

    const mark = (point: Point, isSample: boolean): { at: number; label: string } => {
      const [value, precision] = [valueOf(point), Math.abs(perPixel)];
      const finest = isSample ? precision / SAMPLE_DETAIL : precision;
      const label = format
        ? formatted(scale.meaningOf(value), precision)
        : scale.word(value, { precision, finest }, locale);
      return { at: toNumber(value - first) / perPixel, label: withUnit(label) };
    };
    return { framing, layout, edge, axis, scale, least: layout.least, mark };
  }

  #paint(ctx: FarContext, frame: Framing): void {
    const [thickness, { inset }] = [this.#measureThickness(), hostOf(this.canvas!).attachments];
    if (thickness === 0) return;
    const look = { edge: this.edge, style: getComputedStyle(this.#strip!), thickness, inset };
    paintRuler(ctx, frame, this.#measure(frame).layout, look);
  }
}
