// Text as a `<text>` element. Baselines and `maxWidth` are worked out here, since viewers disagree on SVG's own.
import type { NativeContext } from '../context/internal.js';
import { Box } from '../geometry/box.js';
import { NEAR } from '../geometry/clip/region.js';
import { IDENTITY, type Mapping, stretch } from '../geometry/mapping.js';
import type { Matrix } from '../geometry/transform.js';
import { type Attributes, element, escape, matrixText, pixelText } from './markup.js';
import { placedAt } from './matrices.js';

/** The members of a native context that shape text. `font` comes first, since setting it resets others. */
export class NativeText {
  font = '10px sans-serif';
  fontStretch = 'normal';
  fontVariantCaps = 'normal';
  fontKerning = 'auto';
  textRendering = 'auto';
  letterSpacing = '0px';
  wordSpacing = '0px';
  textAlign = 'start';
  textBaseline = 'alphabetic';
  direction = 'inherit';
  lang = 'inherit';
}

const MEMBERS = Object.keys(new NativeText()) as (keyof NativeText)[];

export interface LaidOutText {
  /** From the text's own space, whose origin is its anchor on the alphabetic baseline, to paint space. */
  readonly matrix: Matrix;
  readonly box: Box;
  /**
   * @param paintIn Gives the paint's attributes, for an element whose space goes to the bitmap so.
   * @returns The markup, or nothing for text so large that viewers would misplace it.
   */
  write(toBitmap: Mapping, paintIn: (space: Mapping) => Attributes): string | undefined;
}

export function measureWith(probe: NativeContext, settings: NativeText, text: string): TextMetrics {
  for (const name of MEMBERS) Reflect.set(probe, name, settings[name]);
  return probe.measureText(text);
}

/** In pixels, since units such as `rem` and `vw` mean something else in a file. */
function spacingOf(probe: NativeContext, settings: NativeText, name: 'letterSpacing' | 'wordSpacing'): string {
  if (settings[name].endsWith('px')) return settings[name];
  const sample = name === 'letterSpacing' ? 'x' : 'x x';
  const [spaced, plain] = [settings, { ...settings, [name]: '0px' }].map(
    (one) => measureWith(probe, one, sample).width,
  );
  return `${pixelText(spaced - plain)}px`;
}

/** Where the anchor is, as a share of the text's width from its start. */
function anchorShareOf({ textAlign, direction }: NativeText): number {
  const start = direction === 'rtl' ? 'right' : 'left';
  return textAlign === 'center' ? 0.5 : textAlign === 'start' || textAlign === start ? 0 : 1;
}

/** @param font Has the shorthand's parts. */
function fontAttributes(probe: NativeContext, font: CSSStyleDeclaration, settings: NativeText): Attributes {
  const unless = (value: string, usual: string): string | false => !!value && value !== usual && value;
  // Some browsers keep what the shorthand says apart from the context's own members.
  const caps = unless(settings.fontVariantCaps, 'normal') || font.fontVariantCaps || 'normal';
  const style = [
    settings.fontKerning === 'none' && 'font-kerning:none',
    caps !== 'normal' && `font-variant-caps:${caps}`,
  ];
  return {
    'font-family': font.fontFamily,
    'font-size': parseFloat(font.fontSize),
    'font-weight': unless(font.fontWeight, 'normal'),
    'font-style': unless(font.fontStyle, 'normal'),
    'font-stretch': unless(settings.fontStretch, 'normal') || unless(font.fontStretch, 'normal'),
    'font-variant': caps === 'small-caps' && caps,
    'letter-spacing': unless(spacingOf(probe, settings, 'letterSpacing'), '0px'),
    'word-spacing': unless(spacingOf(probe, settings, 'wordSpacing'), '0px'),
    direction: settings.direction === 'rtl' && 'rtl',
    'xml:lang': unless(settings.lang, 'inherit'),
    style: unless(style.filter(Boolean).join(';'), ''),
  };
}

/** @returns The text's layout, unless it paints nothing. */
export function layOutText(
  probe: NativeContext,
  settings: NativeText,
  given: string,
  { x, y, maxWidth = Infinity }: { x: number; y: number; maxWidth?: number },
): LaidOutText | undefined {
  // A canvas turns each of these into a space.
  const text = given.replace(/[\t\n\v\f\r]/g, ' ');
  const metrics = measureWith(probe, settings, text);
  // The context's own wording of the font has its size in pixels.
  const font = Object.assign(probe.canvas.style, { font: probe.font });
  const size = parseFloat(font.fontSize);
  if (!text.trim() || !(size > 0)) return undefined;
  // Viewers disagree on whether the last letter is followed by its spacing, so spaced text is placed by its start.
  const [share, isSpaced] = [anchorShareOf(settings), parseFloat(settings.letterSpacing) !== 0];
  const shift = isSpaced ? share * metrics.width * (settings.direction === 'rtl' ? 1 : -1) : 0;
  const anchor = !isSpaced && share > 0 && (share < 1 ? 'middle' : 'end');
  const attributes: Attributes = { ...fontAttributes(probe, font, settings), 'text-anchor': anchor };
  const squeeze = Math.min(1, maxWidth / metrics.width || 1);
  const { actualBoundingBoxLeft: left, actualBoundingBoxRight: right, alphabeticBaseline: rise } = metrics;
  const { actualBoundingBoxAscent: ascent, actualBoundingBoxDescent: descent } = metrics;
  return {
    matrix: placedAt(x + squeeze * shift, y - rise, squeeze),
    box: new Box(-left, -ascent, right, descent).moved(-shift, rise).grown(size / 4),
    write(toBitmap, paintIn) {
      if (size * stretch(toBitmap) > NEAR) return undefined;
      const isShift = toBitmap.a === 1 && toBitmap.d === 1 && !toBitmap.b && !toBitmap.c;
      const place = isShift ? { x: toBitmap.e, y: toBitmap.f } : { transform: matrixText(toBitmap) };
      const spaces = { 'xml:space': /^ | $| {2}/.test(text) && 'preserve' };
      return element(
        'text',
        { ...place, ...attributes, ...spaces, ...paintIn(isShift ? IDENTITY : toBitmap) },
        escape(text),
      );
    },
  };
}
