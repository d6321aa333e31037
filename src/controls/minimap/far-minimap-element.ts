import { type CSSResultGroup, html, nothing, type TemplateResult } from 'lit';
import { type Axis, worldAxisAlong } from '../../camera/axes.js';
import { centerOf } from '../../camera/screen.js';
import { offsetFrom, type Point, type PointInit, type Rect } from '../../context/index.js';
import { flag } from '../../element/attributes/readers.js';
import { hostOf } from '../../element/control-host.js';
import type { ExportOptions, FarCanvasElement } from '../../element/index.js';
import { clamp } from '../../geometry/scalar.js';
import type { InputRegion, PointerSource, Track } from '../../input/intents.js';
import { Control, declareSettings, text } from '../control.js';
import { fixedText, toFixed } from '../ticks/ticks.js';
import { Overview } from './overview.js';
import { MINIMAP_STYLES } from './styles.js';

/** The most by which one side may be longer than the other. A thinner drawing is stretched. */
const MAX_OBLONG = 5;
/** Shares of a side. The frame is never smaller, and is cut this far outside, where SVG's numbers still hold. */
const SMALLEST_FRAME = 0.04;
const FARTHEST = 100;
const SQUARE = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];

/** The axis of the screen along which a drawing extends, if it has no size along the other. */
function soleAxisOf(canvas: FarCanvasElement): Axis | undefined {
  const { width, height } = canvas.bounds ?? canvas.extent ?? {};
  return !width === !height ? undefined : worldAxisAlong(width ? 'x' : 'y', canvas.view.rotation);
}

/**
 * The whole drawing, with the view's outline on it. A click or a drag goes there. It shows `bounds`, or else `extent`,
 * or else the first view. If that has no height or no width, it shows what the view does along that axis.
 *
 * @csspart map - The box.
 * @csspart frame - The outline of the view, an SVG polygon.
 * @cssprop --far-minimap-size - Its longer side. The other follows the drawing down to a fifth; with two scales, it is half.
 * @cssprop --far-minimap-width - Its width in place of that, as a length and not a percentage. The drawing is stretched to fill it.
 * @cssprop --far-minimap-height - Its height, likewise.
 */
export class FarMinimapElement extends Control {
  /** @internal */
  static override styles: CSSResultGroup = MINIMAP_STYLES;

  static {
    declareSettings(this, { label: [text, 'Overview'], noLabels: [flag, false] });
  }

  /** Its name for screen readers. */
  declare label: string;
  /** Leaves out the labels of pictures, which keep their size and can cover it. */
  declare noLabels: boolean;

  #image: HTMLCanvasElement | undefined;
  #firstView: (Point & Rect) | undefined;
  /** What the image was last asked to show. */
  #asked = '';
  #overview: Overview | undefined;

  /** @internal */
  protected override serve(canvas: FarCanvasElement, signal: AbortSignal): void {
    const overview = new Overview(canvas, {
      plan: () => this.#plan(),
      hasLabels: () => !this.noLabels,
      show: (image) => this.#show(image),
    });
    canvas.addEventListener('draw', ({ detail }) => detail.isRequested && overview.requestDraw(), { signal });
    const resizes = new ResizeObserver(() => overview.requestDraw());
    resizes.observe(this);
    signal.addEventListener('abort', () => {
      resizes.disconnect();
      overview.release();
    });
    hostOf(canvas).attachments.add({ element: this, region: () => this.#regionOn(canvas) }, signal);
    this.#overview = overview;
    this.#asked = '';
  }

  /** @internal */
  protected override render(): TemplateResult | typeof nothing {
    const { canvas } = this;
    const whole = this.#whole;
    if (!canvas || !whole) return nothing;
    const aspect = clamp(whole.width / whole.height, 1 / MAX_OBLONG, MAX_OBLONG);
    // With two scales the world has no proportions of its own.
    const shape = canvas.view.scaleY ? 2 : aspect;
    const size = `width: var(--far-minimap-width, calc(var(--size) * ${Math.min(1, shape)}));
      height: var(--far-minimap-height, calc(var(--size) / ${Math.max(1, shape)}))`;
    return html`
      <div part="map" role="group" tabindex="0" aria-label=${this.label} .style=${size}>
        ${this.#image}
        <svg viewBox="0 0 1 1" preserveAspectRatio="none" aria-hidden="true">
          <polygon part="frame" points=${this.#frameOn(canvas, whole)}></polygon>
        </svg>
      </div>
    `;
  }

  /** @internal */
  protected override updated(): void {
    const { canvas } = this;
    const asked = JSON.stringify([
      this.#whole,
      this.noLabels,
      canvas?.yUp,
      !canvas?.view.scaleY,
      canvas && hostOf(canvas).pixelRatio,
    ]);
    if (asked !== this.#asked) this.#overview?.requestDraw();
    this.#asked = asked;
  }

  get #whole(): (Point & Rect) | undefined {
    const { canvas } = this;
    if (!canvas?.size.width) return undefined;
    const given = canvas.bounds ?? canvas.extent;
    if (given?.width && given.height) return given;
    const { x, exactX, y, exactY, width, height } = canvas.visibleRect;
    if (given?.width) return { ...given, y, exactY, height };
    if (given?.height) return { ...given, x, exactX, width };
    this.#firstView ??= { ...canvas.toWorld({ x: 0, y: canvas.yUp ? canvas.size.height : 0 }), width, height };
    return this.#firstView;
  }

  #frameOn(canvas: FarCanvasElement, whole: Point & Rect): string {
    const { width, height } = canvas.size;
    const corners = SQUARE.map(([x, y]) => {
      const offset = offsetFrom(whole, canvas.toWorld({ x: x * width, y: y * height }));
      return [offset.x / whole.width, canvas.yUp ? 1 - offset.y / whole.height : offset.y / whole.height];
    });
    const [xs, ys] = [0, 1].map((axis) => {
      const values = corners.map((corner) => corner[axis]);
      const [low, high] = [Math.min(...values), Math.max(...values)];
      const isTiny = high - low < SMALLEST_FRAME;
      return values.map((value, at) =>
        clamp(isTiny ? low + SMALLEST_FRAME * (SQUARE[at][axis] - 0.5) : value, -FARTHEST, FARTHEST),
      );
    });
    return xs.map((x, at) => `${x},${ys[at]}`).join(' ');
  }

  #plan(): ExportOptions | undefined {
    const [map, rect] = [this.renderRoot.querySelector('div'), this.#whole];
    if (!rect || !map?.clientWidth || !map.clientHeight) return undefined;
    const { pixelRatio } = hostOf(this.canvas!);
    const [width, height] = [map.clientWidth, map.clientHeight].map((side) => Math.round(side * pixelRatio));
    return { rect, width, height, pixelRatio };
  }

  #show(image: HTMLCanvasElement): void {
    image.style.backgroundColor = getComputedStyle(this.canvas!).backgroundColor;
    this.#image = image;
    this.requestUpdate();
  }

  #regionOn(canvas: FarCanvasElement): InputRegion {
    const { width, height } = canvas.size;
    return { keyStep: { x: width / 2, y: height / 2 }, track: (source, press) => this.#track(canvas, source, press) };
  }

  /** A drag that keeps the world point under the pointer in the middle of the view. */
  #track(canvas: FarCanvasElement, source: PointerSource, press: PointerEvent): Track {
    const host = hostOf(canvas);
    const drag = host.beginDrag(source);
    const goTo = (event: PointerEvent): void => {
      const point = this.#pointAt(event);
      if (!point) return;
      const [from, to] = [canvas.toScreen(point), centerOf(host.area)];
      drag({ pan: { x: to.x - from.x, y: to.y - from.y }, along: soleAxisOf(canvas) });
    };
    goTo(press);
    return {
      hasMoved: true,
      isOurs: true,
      isActive: true,
      allowsTapAction: false,
      move: (_, event) => goTo(event),
      end: () => undefined,
    };
  }

  #pointAt({ clientX, clientY }: PointerEvent): PointInit | undefined {
    const [whole, map] = [this.#whole, this.renderRoot.querySelector('svg')];
    if (!whole || !map) return undefined;
    const { left, top, width, height } = map.getBoundingClientRect();
    const [across, down] = [clamp((clientX - left) / width || 0, 0, 1), clamp((clientY - top) / height || 0, 0, 1)];
    const along = (start: string, offset: number): string => fixedText(toFixed(start) + toFixed(String(offset)));
    return {
      x: along(whole.exactX, across * whole.width),
      y: along(whole.exactY, (this.canvas!.yUp ? 1 - down : down) * whole.height),
    };
  }
}
