import { css, type CSSResultGroup, type PropertyValues } from 'lit';
import type { Axis } from '../../camera/axes.js';
import type { FarContext } from '../../context/index.js';
import { type AttributeReader, flag, keyword } from '../../element/attributes/readers.js';
import type { DrawDetail, FarCanvasElement } from '../../element/index.js';
import { clamp, cosSin } from '../../geometry/scalar.js';
import { Control, declareSettings } from '../control.js';
import { GRID_PASS, readRulers } from '../rulers.js';
import { logTicks } from '../ticks/logs.js';
import { numberTicks } from '../ticks/numbers.js';
import { TICK_SPACING, type TickMaker, toFixed, toNumber } from '../ticks/ticks.js';

/** The next finer step fades in while its spacing grows from this share of the least spacing. */
const FADE_FROM = 0.7;

/** A line, in world units from the view's corner, and its opacity. */
type GridLine = [offset: number, alpha: number];

/** How the lines along one axis are spaced. */
interface Spacing {
  readonly make: TickMaker;
  /** World units, if a ruler has its ticks closer than usual. */
  readonly least?: number;
}

const logAxes: AttributeReader<boolean | Axis> = (value, name) => {
  const namesAxis = typeof value === 'string' && !/^\s*(|log|true|false)\s*$/i.test(value);
  return namesAxis ? keyword('x', 'y')(value, name) : flag(value, name);
};

/** The lines along one axis, between two offsets from the view's corner. */
function linesOf(
  { make, least: closer }: Spacing,
  corner: string,
  low: number,
  high: number,
  scale: number,
): GridLine[] {
  const origin = toFixed(corner);
  const [from, to] = [origin + toFixed(String(low)), origin + toFixed(String(high))];
  const least = closer ?? TICK_SPACING / scale;
  const coarse = make(from, to, least);
  const fine = closer ? coarse : make(from, to, FADE_FROM * least);
  const share = fine.step < coarse.step ? clamp((fine.step / least - FADE_FROM) / (1 - FADE_FROM), 0, 1) : 0;
  const alphas = new Map(coarse.ticks.map(({ value }) => [value, 1 - share]));
  for (const { value } of fine.ticks) alphas.set(value, (alphas.get(value) ?? 0) + share);
  return [...alphas].map(([value, alpha]) => [toNumber(value - origin), alpha]);
}

let gridCount = 0;

/**
 * Lines or dots under the drawing, on the rulers' steps.
 *
 * @cssprop --far-grid-color - Their colour; a faint shade of the text's by default.
 */
export class FarGridElement extends Control {
  /** @internal */
  static override styles: CSSResultGroup = css`
    :host {
      position: absolute;
      color: var(--far-grid-color, color-mix(in srgb, currentColor 18%, transparent));
      transition: color 1ms;
    }
    :host([type='dots']) {
      color: var(--far-grid-color, color-mix(in srgb, currentColor 45%, transparent));
    }
    @media (forced-colors: active) {
      :host {
        color: GrayText;
      }
    }
  `;

  static {
    declareSettings(this, {
      type: [keyword('lines', 'dots'), 'lines'],
      log: [logAxes, false],
      noExport: [flag, false],
    });
  }

  /** What it draws. */
  declare type: 'lines' | 'dots';
  /** The axes that have no ruler are logarithmic, as with a ruler's `log`. With `x` or `y`, that axis is. */
  declare log: boolean | 'x' | 'y';
  /** Leaves it out of exports and the minimap. */
  declare noExport: boolean;

  /** @internal */
  protected override serve(canvas: FarCanvasElement, signal: AbortSignal): void {
    const name = `${GRID_PASS}${++gridCount}`;
    canvas.addPass({
      name,
      phase: 'beforeWorld',
      order: 1,
      enabled: () => !this.hidden,
      draw: (ctx, frame) => this.#draw(ctx, frame),
    });
    signal.addEventListener('abort', () => canvas.removePass(name));
    // The transition in its styles tells of a new colour, whatever its cause.
    this.addEventListener('transitionend', () => canvas.requestDraw(), { signal });
    const hiding = new MutationObserver(() => canvas.requestDraw());
    hiding.observe(this, { attributeFilter: ['hidden'] });
    signal.addEventListener('abort', () => hiding.disconnect());
  }

  /** @internal It has nothing to update for a change of view. */
  protected override canvasChanged(): void {}

  /** @internal */
  protected override updated(changes: PropertyValues): void {
    if (changes.size > 0) this.canvas?.requestDraw();
  }

  #draw(ctx: FarContext, frame: DrawDetail): void {
    if (frame.isExport && this.noExport) return;
    const { view, width, height } = frame;
    const { exactX, exactY, scale, scaleY = scale, rotation } = view;
    const [cos, sin] = cosSin(rotation);
    const down = ctx.yUp ? -scaleY : scaleY;
    const corners = [
      [0, 0],
      [width, 0],
      [0, height],
      [width, height],
    ];
    const xs = corners.map(([x, y]) => (cos * x + sin * y) / scale);
    const ys = corners.map(([x, y]) => (cos * y - sin * x) / down);
    const [left, right, top, bottom] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
    const rulers = readRulers(this.canvas!, frame);
    const spacingAlong = (axis: Axis): Spacing => {
      const ruler = rulers.find((reading) => reading.axis === axis);
      const isLog = this.log === axis || (this.log === true && !ruler);
      return { make: isLog ? logTicks : (ruler?.scale.ticks ?? numberTicks), least: ruler?.least };
    };
    const columns = linesOf(spacingAlong('x'), exactX, left, right, scale);
    const rows = linesOf(spacingAlong('y'), exactY, top, bottom, scaleY);

    // In CSS pixels along the world's axes, where an upright line can be put on whole device pixels.
    const pixel = Math.max(1, Math.round(ctx.pixelRatio)) / ctx.pixelRatio;
    const sharp = (at: number): number =>
      rotation % 90 ? at - pixel / 2 : Math.floor(at * ctx.pixelRatio + 1e-6) / ctx.pixelRatio;
    ctx.pin(exactX, exactY);
    ctx.transform(cos, sin, -sin, cos, 0, 0);
    ctx.fillStyle = getComputedStyle(this).color;
    const fill = (alpha: number, x: number, y: number, across: number, along: number): void => {
      ctx.globalAlpha = Math.min(1, alpha);
      ctx.fillRect(x, y, across, along);
    };
    if (this.type === 'dots') {
      for (const [x, alphaX] of columns)
        for (const [y, alphaY] of rows)
          fill(alphaX * alphaY, sharp(x * scale) - pixel, sharp(y * down) - pixel, 2 * pixel, 2 * pixel);
      return;
    }
    for (const [x, alpha] of columns) fill(alpha, sharp(x * scale), top * down, pixel, (bottom - top) * down);
    for (const [y, alpha] of rows) fill(alpha, left * scale, sharp(y * down), (right - left) * scale, pixel);
  }
}
