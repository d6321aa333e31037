import type { Matrix } from '../../geometry/transform.js';
import type { NativeContext } from '../host.js';
import { remember } from '../remember.js';
import type { Effects, LineSettings, TextSettings } from '../groups.js';

type NativePaint = string | CanvasGradient | CanvasPattern;

/** What the native context is known to hold. Unset members are unknown. */
class Applied {
  fillStyle: NativePaint | undefined = undefined;
  strokeStyle: NativePaint | undefined = undefined;
  globalAlpha = NaN;
  lineWidth = NaN;
  line: LineSettings | undefined = undefined;
  /** The factor by which the dashes of `line` were scaled; 0 for none. */
  dashScale = NaN;
  text: TextSettings | undefined = undefined;
  effects: Effects | undefined = undefined;
  a = NaN;
  b = NaN;
  c = NaN;
  d = NaN;
  e = NaN;
  f = NaN;
  /** The members that `NativeState.set` looks after. */
  others: Record<string, unknown> = {};
}

/** Writes to the native context only what differs from what it holds. */
export class NativeState {
  applied = new Applied();
  /** The canvas whose place in the page counts: this one, or the one that it draws for. */
  origin: HTMLCanvasElement;
  readonly #accepted: Record<string, Map<string, string>> = {};

  constructor(readonly context: NativeContext) {
    this.origin = context.canvas;
  }

  /** Call when something else may have changed the native state. */
  forget(): void {
    this.applied = new Applied();
  }

  setMatrix({ a, b, c, d, e, f }: Matrix, shiftX: number): void {
    const { applied } = this;
    e -= shiftX;
    if (applied.a === a && applied.b === b && applied.c === c && applied.d === d && applied.e === e && applied.f === f)
      return;
    this.context.setTransform(
      (applied.a = a),
      (applied.b = b),
      (applied.c = c),
      (applied.d = d),
      (applied.e = e),
      (applied.f = f),
    );
  }

  setFill(paint: NativePaint): void {
    if (this.applied.fillStyle !== paint) this.context.fillStyle = this.applied.fillStyle = paint;
  }

  setStroke(paint: NativePaint): void {
    if (this.applied.strokeStyle !== paint) this.context.strokeStyle = this.applied.strokeStyle = paint;
  }

  setAlpha(alpha: number): void {
    if (this.applied.globalAlpha !== alpha) this.context.globalAlpha = this.applied.globalAlpha = alpha;
  }

  set(name: string, value: unknown): void {
    const { others } = this.applied;
    // Asking first pays: merely setting `filter` to "none" halves Chromium's speed for good.
    others[name] ??= Reflect.get(this.context, name);
    if (others[name] !== value) Reflect.set(this.context, name, (others[name] = value));
  }

  /** What the getter of a text-valued member gives once `value` is set over `current`. The browser decides. */
  validate(name: string, current: string, value: string): string {
    const accepted = (this.#accepted[name] ??= new Map());
    const known = value === current ? current : accepted.get(value);
    if (known !== undefined) return known;

    const { applied } = this;
    this.set(name, current);
    this.set(name, value);
    // After a save, Chromium reports spacing that was never changed as empty text.
    const result = (applied.others[name] = (Reflect.get(this.context, name) as string) || current);
    applied.line = applied.text = applied.effects = undefined;
    return result === current ? current : remember(accepted, value, result);
  }
}
