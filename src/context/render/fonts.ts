import { remember } from '../remember.js';
import type { Font, TextSettings } from '../groups.js';
import type { NativeState } from './native-state.js';
import { languageOf, styleOf } from './inherited.js';

/** Pixels. Browsers round font sizes below this range, and cap those above it. */
const SMALLEST_SHAPED = 4;
const LARGEST_SHAPED = 1000;
/** Pixels. The size at which those are shaped: the largest that Chromium scales with no change in look. */
const REFERENCE_SIZE = 256;

/** The size in a font shorthand: the first number with a unit, a slant's angle aside. */
const SIZE = /^((?:[^"'(,/]*?\s)??)\+?(\d*\.?\d+(?:e[+-]?\d+)?)(?!deg|g?rad|turn|e[+-]?\d)([a-z]+|%)/i;
const PIXELS_PER: Record<string, number> = {
  px: 1,
  pt: 4 / 3,
  pc: 16,
  in: 96,
  cm: 96 / 2.54,
  mm: 9.6 / 2.54,
  q: 2.4 / 2.54,
};
/** A font that no one asks for, to tell whether the browser took another. */
const SENTINEL = '7px far-canvas-sentinel';

/** The members that the `font` shorthand sets. */
type Shorthand = Pick<TextSettings, 'font' | 'fontStretch' | 'fontVariantCaps'>;

const sizeIn = (font: string): number => Number(SIZE.exec(font)?.[2]);
const withSize = (font: string, size: number | string, unit = 'px'): string => font.replace(SIZE, `$01${size}${unit}`);

/** Keeps font sizes in doubles, and leaves all other parsing to the browser. */
export class Fonts {
  /** Who resolves sizes such as `2em`: the fonts of the canvas that this one draws for. */
  parser: Fonts = this;
  /** Whether text has been set on this canvas, or on one that draws for it. */
  wasUsed = false;
  readonly #native: NativeState;
  /** By unit of spacing, whether it grows with the font. */
  readonly #followsFont = new Map([['px', false]]);
  readonly #parsed = new Map<string, Shorthand>();

  constructor(native: NativeState) {
    this.#native = native;
  }

  /** The settings once `font` has been set to this text. */
  withFont(settings: TextSettings, text: string): TextSettings {
    const shorthand = this.parser.#parsed.get(text) ?? this.parser.#parse(text);
    const isSame =
      shorthand?.font === settings.font &&
      shorthand.fontStretch === settings.fontStretch &&
      shorthand.fontVariantCaps === settings.fontVariantCaps;
    return isSame ? settings : { ...settings, ...shorthand };
  }

  /** Settings that were made for another canvas, with a relative size worked out for this one. */
  resolve(settings: TextSettings): TextSettings {
    const { relative } = settings.font;
    return relative ? { ...settings, font: this.withFont(settings, relative).font } : settings;
  }

  /** @returns The parts of a font shorthand, or nothing if the browser ignores this text. */
  #parse(text: string): Shorthand | undefined {
    const { context } = this.#native;
    const [, , number, sizeUnit = ''] = SIZE.exec(text) ?? [];
    const pixelsPerUnit = PIXELS_PER[sizeUnit.toLowerCase()] as number | undefined;
    // A size that browsers neither cap nor raise to their minimum.
    const probe = sizeUnit === '%' ? 100 : 4;
    const resolved = this.#normalise(number ? withSize(text, probe, sizeUnit) : text);
    if (!resolved) return undefined;

    const size = number ? +number * (pixelsPerUnit ?? sizeIn(resolved) / probe) : sizeIn(resolved);
    if (size === Infinity) return undefined;
    const source = !number ? resolved : pixelsPerUnit ? text : withSize(text, size);
    const isShapedAsIs = !(size > 0) || (size >= SMALLEST_SHAPED && size <= LARGEST_SHAPED);
    const shaped = isShapedAsIs ? source : withSize(source, REFERENCE_SIZE);
    const { fontStretch = 'normal', fontVariantCaps = 'normal' } = context;
    const unit = isShapedAsIs ? 1 : size / REFERENCE_SIZE;
    const font: Font = { source, relative: pixelsPerUnit ? undefined : text, size: size || 0, shaped, unit };
    const shorthand = { font, fontStretch, fontVariantCaps };
    // Other units depend on the canvas's style, which can change.
    return pixelsPerUnit ? remember(this.#parsed, text, shorthand) : shorthand;
  }

  /** What the `font` getter gives: the browser's own wording, with the true size where it would cap it. */
  describe(settings: TextSettings): string {
    const { font } = settings;
    this.apply({ ...settings, font: { ...font, shaped: font.source } });
    const described = this.#native.context.font;
    return Math.abs(sizeIn(described) / font.size - 1) > 0.01 ? withSize(described, font.size) : described;
  }

  apply(settings: TextSettings): void {
    const native = this.#native;
    const { applied } = native;
    if (applied.text === settings) return;
    this.parser.wasUsed = true;
    const { shaped, unit } = settings.font;
    const { letterSpacing, wordSpacing, direction, lang } = settings;
    const own: Record<string, string | undefined> = {};
    if (unit !== 1) {
      own.letterSpacing = this.#shapedSpacing(letterSpacing, unit);
      own.wordSpacing = this.#shapedSpacing(wordSpacing, unit);
    }
    if (native.origin !== native.context.canvas) {
      if (direction === 'inherit') own.direction = styleOf(native.origin)?.direction;
      if (lang === 'inherit') own.lang = languageOf(native.origin);
    }
    if (applied.others.font !== shaped) {
      native.set('font', shaped);
      this.#noteShorthand();
    }
    for (const name in settings) {
      const value = own[name] ?? settings[name as keyof TextSettings];
      if (typeof value === 'string') native.set(name, value);
    }
    applied.text = settings;
  }

  /** A spacing for a font that is shaped at `1 / unit` times its size. */
  #shapedSpacing(spacing: string, unit: number): string {
    const [, length, name] = /^(.*\d)(.*)$/.exec(spacing) ?? [];
    if (!+length) return spacing;
    // Engines differ: Chromium takes even `rem` from the canvas's own font.
    if (!this.#followsFont.has(name)) {
      const native = this.#native;
      const [small, large] = [20, 40].map((size) => {
        native.set('font', `${size}px serif`);
        const [spaced, plain] = [`1${name}`, '0px'].map((probe) => {
          native.set('letterSpacing', probe);
          return native.context.measureText('x').width;
        });
        return spaced - plain;
      });
      this.#noteShorthand();
      this.#followsFont.set(name, large > 1.5 * small);
    }
    return this.#followsFont.get(name) ? spacing : +length / unit + name;
  }

  #normalise(text: string): string | undefined {
    const native = this.#native;
    const { context } = native;
    native.set('fontStretch', 'normal');
    native.set('fontVariantCaps', 'normal');
    context.font = SENTINEL;
    context.font = text;
    native.applied.text = native.applied.others.font = undefined;
    this.#noteShorthand();
    return context.font.includes('far-canvas-sentinel') ? undefined : context.font;
  }

  /** Engines differ in whether setting `font` resets these two. */
  #noteShorthand(): void {
    const { applied, context } = this.#native;
    applied.others.fontStretch = context.fontStretch;
    applied.others.fontVariantCaps = context.fontVariantCaps;
  }
}
