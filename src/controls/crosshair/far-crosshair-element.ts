import { type CSSResultGroup, html, LitElement, nothing, type TemplateResult } from 'lit';
import { type Axes, axesOf, type Axis, BOTH, intersection, worldAxisAlong } from '../../camera/axes.js';
import { isSamePosition, type Position, type ScreenPoint, toScreen, toWorld } from '../../camera/camera.js';
import { type Area, centerOf, EDGES } from '../../camera/screen.js';
import { FINE_SCALES, type Point, type PointInit, pointOf, readPosition } from '../../camera/view.js';
import { keyword, readOrWarn } from '../../element/attributes/readers.js';
import { hostOf } from '../../element/control-host.js';
import type { FarCanvasElement, Source } from '../../element/index.js';
import type { Track } from '../../input/intents.js';
import { ARROWS, isShortcut } from '../../input/keys.js';
import { callback, Control, declareSettings, text } from '../control.js';
import { isLevel, readRulers } from '../rulers.js';
import { keptWithin, linesThrough, withCoordinates } from './geometry.js';
import { CROSSHAIR_STYLES } from './styles.js';

/** The `detail` of a crosshair's `change`. */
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

/** A finger on the grip. The crosshair follows it as it does any finger, and the view stays still. */
const GRIP_TRACK: Track = {
  hasMoved: true,
  isOurs: true,
  isActive: false,
  allowsTapAction: false,
  move() {},
  end: () => undefined,
};

/** The part of a canvas that no ruler covers. */
const plotAreaOf = (canvas: FarCanvasElement): Area => ({ ...canvas.size, inset: hostOf(canvas).attachments.inset });

function isWithin(point: ScreenPoint, area: Area): boolean {
  const { x, y } = keptWithin(point, area);
  return Math.abs(x - point.x) + Math.abs(y - point.y) < 1e-3;
}

/** What put a crosshair where it is, and the point that a pointer gave before it snapped. */
interface LastInput {
  readonly source: Source;
  readonly aimed: Point | undefined;
}

/**
 * Lines through the pointer, with its values on the rulers. Linked canvases share it, if each has one.
 *
 * @csspart line - The lines, an SVG path.
 * @csspart dot - The point, when it has snapped. An SVG circle.
 * @csspart value - The text on each ruler.
 */
export class FarCrosshairElement extends Control<FarCrosshairEventMap> {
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
  /**
   * Takes the point that the user or a link gives, and returns the one to mark, or nothing to hide it.
   * @example
   * el.appendChild(document.createElement('far-crosshair')).snap = ({ x, y }) => ({ x: Math.round(x), y });
   */
  declare snap: ((point: Point) => PointInit | null | undefined) | undefined;

  #position: Position | undefined;
  /** The axes that have a value. A link may share only one. */
  #known: Axes = BOTH;
  /** A crosshair that a link has placed has no last input. */
  #lastInput: LastInput | undefined;
  /** The last touch press. If a listener claimed it, no grip shows, since that would cover what the listener drags. */
  #press: Event | undefined;
  /** The linked crosshair that put it there, and those that it last gave its point to. */
  #sender: FarCrosshairElement | undefined;
  #receivers: FarCrosshairElement[] = [];

  /** The world point that it marks, if it is shown. What is set does not snap. */
  get point(): Point | undefined {
    return this.#position && pointOf(this.#position, this.canvas?.view ?? FINE_SCALES);
  }

  set point(point: PointInit | null | undefined) {
    const read = readOrWarn(this, () => (point === null || point === undefined ? undefined : readPosition(point)));
    // A binding that writes back what it was told changes nothing.
    if (read && (point ? !this.#isAt(point) : this.#position)) this.#move(read.value, 'api');
  }

  /** @internal */
  protected override serve(canvas: FarCanvasElement, signal: AbortSignal): void {
    hostOf(canvas).attachments.add({ element: this, region: () => ({ track: () => GRIP_TRACK }) }, signal);
    signal.addEventListener('abort', () => this.#leave());
    const follow = ({ target, detail: { point, source } }: CustomEvent<CrosshairDetail>): void => {
      // When the pointer goes from one linked canvas to another, the first may hear of it last.
      if (target === canvas && (point || this.#lastInput?.source === source)) this.#aim(point, source);
    };
    const followTouch = (press: CustomEvent<CrosshairDetail>): void => {
      if (press.detail.source !== 'touch') return;
      this.#press = press;
      follow(press);
    };
    canvas.addEventListener('hover', follow, { signal });
    canvas.addEventListener('press', followTouch, { signal });
    canvas.addEventListener('pointermove', (event) => this.#followFinger(event), { signal });
  }

  /** @internal A link may have ended, and new data may have a sample that is nearer to the pointer. */
  protected override canvasChanged(): void {
    for (const crosshair of [this, ...this.#receivers])
      if (crosshair.#sender && crosshair.#axesSharedWith(crosshair.#sender).length === 0) crosshair.#hide('api');
    if (this.snap && this.#sender && this.#receive(this.#sender)) this.#tell('api');
    if (this.snap && this.#lastInput?.aimed) this.#aim(this.#lastInput.aimed, this.#lastInput.source);
    this.requestUpdate();
  }

  /** @internal */
  protected override render(): TemplateResult | typeof nothing {
    const { canvas } = this;
    if (!canvas) return nothing;
    const [{ point }, { camera, area }] = [this, hostOf(canvas)];
    const axes = point ? intersection(axesOf(this.axis), this.#known) : [];
    const values = point ? this.#valuesOf(canvas, point, axes) : [];
    const at = point && this.#known.length === 2 ? canvas.toScreen(point) : undefined;
    const dot = at && isWithin(at, plotAreaOf(canvas)) ? at : undefined;
    const hasGrip = dot && this.#lastInput?.source === 'touch' && !this.#press?.defaultPrevented;
    return html`
      <div
        class="area"
        role="group"
        tabindex=${canvas.noKeyboard || canvas.disabled ? nothing : 0}
        aria-label=${this.label}
        @focus=${this.#onFocus}
        @blur=${() => this.#lastInput?.source === 'keyboard' && this.#move(undefined, 'keyboard')}
        @keydown=${this.#onKey}
      >
        <svg aria-hidden="true">
          <path part="line" d=${this.#position ? linesThrough(this.#position, axes, camera, area) : ''}></path>
          <circle part="dot" cx=${dot?.x ?? 0} cy=${dot?.y ?? 0} r="4" ?hidden=${!dot || !this.snap}></circle>
        </svg>
      </div>
      ${hasGrip ? html`<div class="grip" .style=${`left: ${dot.x}px; top: ${dot.y}px`}></div>` : nothing}
      ${values.map(({ edge, style, label }) => html`<span part="value" class=${edge} .style=${style}>${label}</span>`)}
      <span role="status">${this.#lastInput?.source === 'keyboard' ? this.#spoken(values) : ''}</span>
    `;
  }

  #valuesOf(canvas: FarCanvasElement, point: Point, axes: Axes): { edge: string; style: string; label: string }[] {
    const { width, height } = canvas.size;
    const { inset } = hostOf(canvas).attachments;
    if (!width || !height) return [];
    return readRulers(canvas).flatMap(({ edge, axis, mark }) => {
      if (!axes.includes(axis) || inset[EDGES.indexOf(edge)] === 0) return [];
      const { at, label } = mark(point, !!this.snap || this.#lastInput?.source === 'api');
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

  /** Whether this is what `point` reads, with or without the texts. */
  #isAt({ x, y, exactX, exactY }: PointInit): boolean {
    const { point } = this;
    if (!point || x !== point.x || y !== point.y) return false;
    return (exactX ?? point.exactX) === point.exactX && (exactY ?? point.exactY) === point.exactY;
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
    this.#move(this.#snapped(point), source, point);
  }

  /** Moves it and those that it is linked with, and only then tells listeners. */
  #move(position: Position | undefined, source: Source, aimed?: Point): void {
    const moved = [...(this.#place(position, BOTH, { source, aimed }) ? [this] : []), ...this.#share()];
    for (const crosshair of moved) crosshair.#tell(source);
  }

  #tell(source: Source): void {
    this.dispatchEvent(new CustomEvent('change', { detail: { point: this.point, source } }));
  }

  /** @returns The linked crosshairs that moved. */
  #share(): FarCrosshairElement[] {
    const peers = this.canvas ? [...hostOf(this.canvas).links.keys()] : [];
    this.#receivers = peers
      .flatMap((peer) => hostOf(peer).attachments.all.map(({ element }) => element))
      .filter((other): other is FarCrosshairElement => #position in other && other.#axesSharedWith(this).length > 0);
    return this.#receivers.filter((other) => other.#receive(this));
  }

  #axesSharedWith(other: FarCrosshairElement): Axes {
    return (this.canvas && other.canvas && hostOf(this.canvas).links.get(other.canvas)) ?? [];
  }

  /** Goes where a linked crosshair is. @returns Whether it moved. */
  #receive(sender: FarCrosshairElement): boolean {
    const [axes, { camera, area }] = [this.#axesSharedWith(sender), hostOf(this.canvas!)];
    // Along an axis that is not shared, `snap` starts from the middle of the view.
    const given = sender.#position && withCoordinates(toWorld(camera, centerOf(area)), sender.#position, axes);
    const own = this.snap ? this.#snapped(given && pointOf(given, camera)) : given;
    const hasMoved = this.#place(own, this.snap ? BOTH : axes);
    this.#sender = given && sender;
    return hasMoved;
  }

  #hide(source: Source): void {
    if (this.#place(undefined, BOTH)) this.#tell(source);
  }

  /** What the user or a link put down here goes when this does, and so does what it gave to others. */
  #leave(): void {
    const source = this.#lastInput?.source ?? 'api';
    if (this.#sender || source !== 'api') this.#hide(source);
    for (const other of this.#receivers.splice(0)) if (other.#sender === this) other.#hide(source);
  }

  /** @returns Whether it moved. */
  #place(position: Position | undefined, known: Axes, input?: LastInput): boolean {
    const hasMoved = !isSamePosition(position, this.#position);
    this.#position = position;
    this.#known = known;
    this.#lastInput = input;
    this.#sender = undefined;
    this.requestUpdate();
    return hasMoved;
  }

  /** A finger has no hover. It puts the crosshair down, and takes it along. */
  #followFinger(event: PointerEvent): void {
    const canvas = this.canvas!;
    if (event.pointerType === 'touch' && event.isPrimary && this.#lastInput?.source === 'touch' && !canvas.disabled)
      this.#aim(canvas.toWorld(keptWithin(canvas.toScreen(canvas.eventToWorld(event)), plotAreaOf(canvas))), 'touch');
  }

  readonly #onFocus = (event: FocusEvent): void => {
    const canvas = this.canvas!;
    if (!this.#position && (event.target as Element).matches(':focus-visible'))
      this.#aim(canvas.toWorld(centerOf(hostOf(canvas).area)), 'keyboard');
  };

  readonly #onKey = (event: KeyboardEvent): void => {
    const canvas = this.canvas!;
    const arrow = this.#arrowOf(event.key);
    const hides = event.key === 'Escape' && !!this.#position;
    if (!(arrow || hides) || isShortcut(event) || canvas.noKeyboard || !hostOf(canvas).accepts(event)) return;
    event.preventDefault();
    if (arrow) this.#stepTowards(-arrow[0], -arrow[1], event.shiftKey ? LARGE_KEY_STEP : KEY_STEP);
    else this.#move(undefined, 'keyboard');
  };

  /** A key that runs along its one line would not move that, unless `snap` does. */
  #arrowOf(key: string): ReturnType<typeof ARROWS.get> {
    const arrow = ARROWS.get(key);
    const axis = worldAxisAlong(arrow?.[0] ? 'x' : 'y', this.canvas!.view.rotation);
    return this.snap || axesOf(this.axis).includes(axis) ? arrow : undefined;
  }

  /** The step grows until `snap` gives another point, so that the keys go from sample to sample however far apart they are. */
  #stepTowards(dx: number, dy: number, least: number): void {
    const canvas = this.canvas!;
    const { camera, area } = hostOf(canvas);
    const from = this.#position ? keptWithin(toScreen(camera, this.#position), plotAreaOf(canvas)) : centerOf(area);
    for (let step = least; step < 2 * (area.width + area.height); step *= 1.25) {
      const position = this.#snapped(canvas.toWorld({ x: from.x + dx * step, y: from.y + dy * step }));
      if (!position || isSamePosition(position, this.#position)) continue;
      if (this.#reveal(position, dx ? 'x' : 'y')) this.#move(position, 'keyboard');
      return;
    }
  }

  /** Pans along one axis of the screen, if a position lies past an edge. @returns Whether it is then within the edges. */
  #reveal(position: Position, along: Axis): boolean {
    const canvas = this.canvas!;
    const host = hostOf(canvas);
    const shortfall = (): number => {
      const at = toScreen(host.camera, position);
      return keptWithin(at, plotAreaOf(canvas))[along] - at[along];
    };
    if (shortfall()) host.moveByKey({ pan: { x: shortfall(), y: shortfall() }, along });
    return Math.abs(shortfall()) < 1;
  }
}
