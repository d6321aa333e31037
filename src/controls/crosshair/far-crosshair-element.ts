import { type CSSResultGroup, html, LitElement, nothing, type TemplateResult } from 'lit';
import { type Axes, axesOf, BOTH, intersection, withAxes } from '../../camera/axes.js';
import type { Position, ScreenPoint } from '../../camera/camera.js';
import { centerOf, paddedScreen } from '../../camera/screen.js';
import { type Point, type PointInit, pointOf, readPosition } from '../../camera/view.js';
import { keyword, readOrWarn } from '../../element/attributes/readers.js';
import { CORE } from '../../element/core.js';
import type { FarCanvasElement, Source } from '../../element/index.js';
import { equal } from '../../geometry/exact.js';
import { clamp, cosSin } from '../../geometry/scalar.js';
import { ARROWS, isShortcut } from '../../input/keys.js';
import { callback, canvasOf, Control, declareSettings, SERVE, text } from '../control.js';
import { EDGES, isLevel, readRulers } from '../rulers.js';
import { CROSSHAIR_STYLES } from './styles.js';

export interface CrosshairDetail {
  /** `undefined` once it is hidden. */
  readonly point: Point | undefined;
  readonly source: Source;
}

export interface FarCrosshairEventMap {
  /** Its point has changed, whatever the cause. It does not bubble. */
  change: CustomEvent<CrosshairDetail>;
}

/** CSS pixels for an arrow key, and with shift. */
const [KEY_STEP, LARGE_KEY_STEP] = [1, 10];

/** Scales at which a point's text loses nothing, for one that is set before there is a view. */
const FINE = { scale: 1e6 };

/** The crosshairs of each canvas, by the canvas. */
const crosshairs = new WeakMap<Element, Set<FarCrosshairElement>>();

const isSamePosition = (a: Position | undefined, b: Position | undefined): boolean =>
  a && b ? equal(a.x, b.x) && equal(a.y, b.y) : a === b;

type EventMap = FarCrosshairEventMap & Omit<HTMLElementEventMap, 'change'>;

/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging -- It only narrows the types of two inherited methods. */
export interface FarCrosshairElement {
  addEventListener<Type extends keyof EventMap>(
    type: Type,
    listener: (this: FarCrosshairElement, event: EventMap[Type]) => unknown,
    options?: boolean | AddEventListenerOptions,
  ): void;
  addEventListener(
    type: string,
    listener: EventListenerOrEventListenerObject,
    options?: boolean | AddEventListenerOptions,
  ): void;
}

/**
 * Lines through the pointer, with its values on the rulers. Linked canvases share it, if each has one.
 *
 * @csspart line - The lines, an SVG path.
 * @csspart dot - The point, when it has snapped. An SVG circle.
 * @csspart value - The text on each ruler.
 */
export class FarCrosshairElement extends Control {
  /** @internal */
  static override styles: CSSResultGroup = CROSSHAIR_STYLES;

  /** @internal */
  static override shadowRootOptions: ShadowRootInit = { ...LitElement.shadowRootOptions, delegatesFocus: true };

  static {
    declareSettings(this, {
      axis: [keyword('both', 'x', 'y'), 'both'],
      label: [text, 'Crosshair'],
      snap: [callback, undefined],
    });
    // Lit must know it, to pass on a value that was set before the element was defined.
    this.createProperty('point', { attribute: false, noAccessor: true });
  }

  /** The values that it marks. With `x`, it is one upright line. */
  declare axis: 'both' | 'x' | 'y';
  /** Its name for screen readers. */
  declare label: string;
  /** Takes the point that the user or a link gives, and returns the one to mark, or nothing to hide it. */
  declare snap: ((point: Point) => PointInit | null | undefined) | undefined;

  #position: Position | undefined;
  /** The axes that have a value. A link may share only one. */
  #known: Axes = BOTH;
  /** What put it there, if that happened on this canvas. */
  #ownSource: Source | undefined;

  /** The world point that it marks, if it is shown. What is set does not snap. */
  get point(): Point | undefined {
    return this.#position && pointOf(this.#position, canvasOf(this)?.view ?? FINE);
  }

  set point(point: PointInit | null | undefined) {
    const read = readOrWarn(this, () => (point === null || point === undefined ? undefined : readPosition(point)));
    // A binding that writes back what it was told changes nothing.
    if (read && !(point && this.#isAt(point))) this.#move(read.value, 'api');
  }

  /** @internal */
  protected override [SERVE](canvas: FarCanvasElement, signal: AbortSignal): void {
    crosshairs.set(canvas, (crosshairs.get(canvas) ?? new Set()).add(this));
    signal.addEventListener('abort', () => crosshairs.get(canvas)!.delete(this));
    const follow = ({ target, detail: { point, source } }: CustomEvent<CrosshairDetail>): void => {
      // When the pointer goes from one linked canvas to another, the first may hear of it last.
      if (target === canvas && (point || this.#ownSource === source)) this.#aim(point, source);
    };
    canvas.addEventListener('hover', follow, { signal });
    canvas.addEventListener('press', (event) => event.detail.source === 'touch' && follow(event), { signal });
    canvas.addEventListener('pointermove', (event) => this.#followFinger(event), { signal });
  }

  /** @internal */
  protected override render(): TemplateResult | typeof nothing {
    const canvas = canvasOf(this);
    if (!canvas) return nothing;
    const { point } = this;
    const axes = point ? intersection(axesOf(this.axis), this.#known) : [];
    const values = point ? this.#valuesOf(canvas, point, axes) : [];
    const at = point && this.#known === BOTH ? canvas.toScreen(point) : undefined;
    const dot = at && paddedScreen(canvas.size).outcode(at.x, at.y) === 0 ? at : undefined;
    return html`
      <div
        class="area"
        role="group"
        tabindex=${canvas.noKeyboard || canvas.disabled ? nothing : 0}
        aria-label=${this.label}
        @focus=${this.#onFocus}
        @blur=${() => this.#ownSource === 'keyboard' && this.#move(undefined, 'keyboard')}
        @keydown=${this.#onKey}
      >
        <svg aria-hidden="true">
          <path part="line" d=${point ? this.#linesThrough(canvas, point, axes) : ''}></path>
          <circle part="dot" cx=${dot?.x ?? 0} cy=${dot?.y ?? 0} r="4" ?hidden=${!dot || !this.snap}></circle>
        </svg>
      </div>
      ${dot && this.#ownSource === 'touch' ? html`<div class="grip" .style=${`left: ${dot.x}px; top: ${dot.y}px`}></div>` : nothing}
      ${values.map(({ edge, style, label }) => html`<span part="value" class=${edge} .style=${style}>${label}</span>`)}
      <span role="status">${this.#ownSource === 'keyboard' ? this.#spoken(values) : ''}</span>
    `;
  }

  /** The lines as SVG path text. They are in small numbers however far off the point is along them. */
  #linesThrough(canvas: FarCanvasElement, point: Point, axes: Axes): string {
    const { camera, size } = canvas[CORE].model;
    const reach = size.width + size.height;
    const [cos, sin] = cosSin(camera.rotation);
    const sharp = (at: number): number => (camera.rotation % 90 ? at : Math.floor(at + 1e-6) + 0.5);
    const lines = axes.map((axis) => {
      const onLine = withAxes(camera, { ...camera, ...readPosition(point) }, [axis]);
      const { x, y } = canvas.toScreen(pointOf(onLine, camera));
      const [dx, dy] = axis === 'x' ? [-sin * reach, cos * reach] : [cos * reach, sin * reach];
      return Math.abs(x) + Math.abs(y) > 2 * reach ? '' : `M${sharp(x) - dx} ${sharp(y) - dy}l${2 * dx} ${2 * dy}`;
    });
    return lines.join('');
  }

  #valuesOf(canvas: FarCanvasElement, point: Point, axes: Axes): { edge: string; style: string; label: string }[] {
    const { width, height } = canvas.size;
    const { inset } = canvas[CORE].attachments;
    if (!width || !height) return [];
    return readRulers(canvas).flatMap(({ edge, axis, mark }) => {
      if (!axes.includes(axis) || inset[EDGES.indexOf(edge)] === 0) return [];
      const { at, label } = mark(point);
      const rest = (isLevel(edge) ? width : height) - at;
      return at >= 0 && rest >= 0 ? { edge, style: `--at: ${at}px; --rest: ${rest}px`, label } : [];
    });
  }

  #spoken(values: { label: string }[]): string {
    const { point } = this;
    const labels =
      values.length > 0 ? values.map(({ label }) => label) : axesOf(this.axis).map((axis) => point?.[axis]);
    return point ? labels.join(', ') : '';
  }

  #isAt({ x, y, exactX, exactY }: PointInit): boolean {
    const { point } = this;
    return !!point && x === point.x && y === point.y && exactX === point.exactX && exactY === point.exactY;
  }

  #snapped(point: Point | undefined): Position | undefined {
    try {
      const snapped = point && this.snap ? this.snap(point) : point;
      return snapped ? readPosition(snapped, undefined, 'snap: ') : undefined;
    } catch (error) {
      reportError(error);
      return undefined;
    }
  }

  #aim(point: Point | undefined, source: Source): void {
    this.#move(this.#snapped(point), source);
  }

  /** Moves it and those that it is linked with, and only then tells listeners. */
  #move(position: Position | undefined, source: Source): void {
    const moved = [this.#place(position, BOTH, source) && this, ...this.#share(position)];
    for (const crosshair of moved) {
      if (!crosshair) continue;
      crosshair.dispatchEvent(new CustomEvent('change', { detail: { point: crosshair.point, source } }));
    }
  }

  /** @returns The linked crosshairs that moved. */
  #share(position: Position | undefined): FarCrosshairElement[] {
    const link = canvasOf(this)?.[CORE].link;
    return (link?.peers ?? []).flatMap((peer) => {
      const axes = link!.axesSharedWith(peer);
      const canvas = peer.element as FarCanvasElement;
      const { camera, size } = peer.model;
      // Along an axis that is not shared, `snap` starts from the middle of that view.
      const middle = readPosition(canvas.toWorld(centerOf(size)));
      const given = position && withAxes({ ...camera, ...middle }, { ...camera, ...position }, axes);
      return [...(axes.length > 0 ? (crosshairs.get(canvas) ?? []) : [])].filter((other) =>
        other.snap
          ? other.#place(other.#snapped(given && pointOf(given, camera)), BOTH)
          : other.#place(given, axes.length === 2 ? BOTH : axes),
      );
    });
  }

  /** @returns Whether it moved. */
  #place(position: Position | undefined, known: Axes, ownSource?: Source): boolean {
    const hasMoved = !isSamePosition(position, this.#position);
    this.#position = position;
    this.#known = known;
    this.#ownSource = ownSource;
    this.requestUpdate();
    return hasMoved;
  }

  /** A finger has no hover. It puts the crosshair down, and takes it along. From the grip, it does so without panning. */
  #followFinger(event: PointerEvent): void {
    const canvas = canvasOf(this)!;
    if (event.pointerType === 'touch' && event.isPrimary && this.#ownSource === 'touch' && !canvas.disabled)
      this.#aim(this.#pointInView(canvas[CORE].sizing.pointOf(event)), 'touch');
  }

  /** The world point at a screen point, or at the nearest that no ruler covers. */
  #pointInView({ x, y }: ScreenPoint): Point {
    const canvas = canvasOf(this)!;
    const { left, top, right, bottom } = paddedScreen({ ...canvas.size, inset: canvas[CORE].attachments.inset });
    return canvas.toWorld({ x: clamp(x, left, right), y: clamp(y, top, bottom) });
  }

  readonly #onFocus = (event: FocusEvent): void => {
    const canvas = canvasOf(this)!;
    if (!this.#position && (event.target as Element).matches(':focus-visible'))
      this.#aim(canvas.toWorld(centerOf(canvas[CORE].model.size)), 'keyboard');
  };

  readonly #onKey = (event: KeyboardEvent): void => {
    const canvas = canvasOf(this)!;
    const arrow = ARROWS.get(event.key);
    const hides = event.key === 'Escape' && !!this.#position;
    if (!(arrow || hides) || isShortcut(event) || canvas.noKeyboard || !canvas[CORE].input.accepts(event)) return;
    event.preventDefault();
    if (arrow) this.#stepTowards(-arrow[0], -arrow[1], event.shiftKey ? LARGE_KEY_STEP : KEY_STEP);
    else this.#move(undefined, 'keyboard');
  };

  /** The step grows until `snap` gives another point, so that the keys go from sample to sample however far apart they are. */
  #stepTowards(dx: number, dy: number, least: number): void {
    const canvas = canvasOf(this)!;
    const { size } = canvas[CORE].model;
    const from = this.point ? canvas.toScreen(this.point) : centerOf(size);
    for (let step = least; step < 2 * (size.width + size.height); step *= 1.25) {
      const position = this.#snapped(this.#pointInView({ x: from.x + dx * step, y: from.y + dy * step }));
      if (position && !isSamePosition(position, this.#position)) return this.#move(position, 'keyboard');
    }
  }
}
