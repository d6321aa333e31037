import { refusal } from '../../geometry/refusal.js';
import type { NativeContext } from '../host.js';
import { createGradient } from '../paint/gradient.js';
import { type Paint, paintFor } from '../paint/paint.js';
import { createPattern } from '../paint/pattern.js';
import type { Renderer } from '../render/renderer.js';
import { DEFAULTS } from '../state.js';
import { isIterable, tooFew } from './arguments.js';
import { TransformMembers } from './transform-members.js';

type Style = string | CanvasGradient | CanvasPattern;
type Group = 'line' | 'text' | 'effects';

/** Gives the new value of a setting, or nothing to ignore the assignment. */
type Reader = (value: never, renderer: Renderer) => unknown;

const numberWhere = (isValid: (value: number) => boolean) => (value: number) =>
  Number.isFinite((value = +value)) && isValid(value) ? value : undefined;
const anyNumber = numberWhere(() => true);

/** Settings without a reader here are text, which the browser judges. */
const READERS: Record<string, Reader> = {
  miterLimit: numberWhere((limit) => limit > 0),
  lineDashOffset: anyNumber,
  shadowBlur: numberWhere((blur) => blur >= 0),
  shadowOffsetX: anyNumber,
  shadowOffsetY: anyNumber,
  shadowColor: (color: string, { colors }) => colors.normalise(`${color}`) || undefined,
  imageSmoothingEnabled: Boolean,
  direction: (direction: string) => /^(ltr|rtl|inherit)$/.exec(direction)?.[0],
};

/** The context's colours, pen, font and effects. Those that programs change for every shape are written out. */
export abstract class StyleMembers extends TransformMembers {
  /** Adds the grouped settings that this engine has; those that it lacks stay missing, as they are natively. */
  static adopt(native: NativeContext): void {
    for (const group of ['line', 'text', 'effects'] as const) {
      for (const name of Object.keys(DEFAULTS[group])) {
        if (name in native && !(name in StyleMembers.prototype)) StyleMembers.#define(group, name);
      }
    }
  }

  static #define(group: Group, name: string): void {
    const read = READERS[name] as Reader | undefined;
    Object.defineProperty(StyleMembers.prototype, name, {
      configurable: true,
      get(this: StyleMembers): unknown {
        const { now, fonts, context } = this.renderer;
        if (name !== 'direction') return Reflect.get(now[group], name);
        // WebKit gives the inherited direction, and not "inherit".
        fonts.apply(now.text);
        return context.direction;
      },
      set(this: StyleMembers, given: never) {
        const { renderer } = this;
        const settings = renderer.now[group];
        const current = Reflect.get(settings, name);
        if (given === current) return;
        const value = read ? read(given, renderer) : renderer.native.judge(name, current, `${given}`);
        if (value !== undefined && value !== current) Reflect.set(renderer.now, group, { ...settings, [name]: value });
      },
    });
  }

  get fillStyle(): Style {
    return this.#describe(this.renderer.now.fillStyle);
  }

  set fillStyle(style: Style) {
    const { now } = this.renderer;
    if (style !== now.fillStyle) now.fillStyle = this.#accept(style) || now.fillStyle;
  }

  get strokeStyle(): Style {
    return this.#describe(this.renderer.now.strokeStyle);
  }

  set strokeStyle(style: Style) {
    const { now } = this.renderer;
    if (style !== now.strokeStyle) now.strokeStyle = this.#accept(style) || now.strokeStyle;
  }

  get globalAlpha(): number {
    return this.renderer.now.globalAlpha;
  }

  set globalAlpha(alpha: number) {
    if ((alpha = +alpha) >= 0 && alpha <= 1) this.renderer.now.globalAlpha = alpha;
  }

  get lineWidth(): number {
    return this.renderer.now.lineWidth;
  }

  set lineWidth(width: number) {
    if ((width = +width) > 0 && width < Infinity) this.renderer.now.lineWidth = width;
  }

  get font(): string {
    return this.renderer.fonts.describe(this.renderer.now.text);
  }

  set font(text: string) {
    const { now, fonts } = this.renderer;
    now.text = fonts.withFont(now.text, `${text}`);
  }

  getLineDash(): number[] {
    return [...this.renderer.now.line.dashes];
  }

  setLineDash(segments: Iterable<number>): void {
    if (!isIterable(segments)) throw refusal('setLineDash', segments, 'is not a sequence');
    const dashes = Array.from(segments, (length) => +length);
    if (!dashes.every((length) => length >= 0 && length < Infinity)) return;
    const { now } = this.renderer;
    now.line = { ...now.line, dashes: dashes.length % 2 ? dashes.concat(dashes) : dashes };
  }

  createLinearGradient(...values: number[]): CanvasGradient {
    return createGradient(this.renderer.context, 'Linear', values);
  }

  createRadialGradient(...values: number[]): CanvasGradient {
    return createGradient(this.renderer.context, 'Radial', values);
  }

  createConicGradient(...values: number[]): CanvasGradient {
    return createGradient(this.renderer.context, 'Conic', values);
  }

  createPattern(image: CanvasImageSource, repetition: string | null): CanvasPattern | null {
    if (arguments.length < 2) throw tooFew('createPattern', 2, arguments.length);
    return createPattern(this.renderer.context, image, repetition);
  }

  #accept(style: Style): string | Paint {
    const { colors } = this.renderer;
    return typeof style === 'string' ? colors.accept(style) : (paintFor(style) ?? colors.accept(`${style}`));
  }

  #describe(style: string | Paint): Style {
    return typeof style === 'string' ? this.renderer.colors.normalise(style) : style.source;
  }
}
