// Only the browser knows how much ink a glyph has, so each is drawn on a small canvas and read back.
import { lossCount, remember, type TextSettings } from '../../context/internal.js';
import { createCanvas, fontsVersion } from '../host.js';

/** Pixels: the size at which glyphs are measured, and the side of the canvas for them. */
const EM = 64;
const SIDE = 3 * EM;

/** In ems, and square ems. */
interface Glyph {
  readonly advance: number;
  readonly ink: number;
}

let glyphProbe: CanvasRenderingContext2D | undefined;
const glyphsByFont = new Map<string, Map<string, Glyph>>();

/** What a glyph is taken to have where readbacks give noise. */
const USUAL_INK = 0.13;

/** Measures text by its glyphs, each of which is drawn once. It leaves out kerning and ligatures. */
export class GlyphMeter {
  readonly #font: string;
  readonly #pen: number;
  readonly #scale: number;
  readonly #spacing: number;
  readonly #canReadPixels: () => boolean;
  #glyphs: Map<string, Glyph> | undefined;

  /** @param lineWidth That of stroked text, and else 0. */
  constructor(
    readonly settings: TextSettings,
    lineWidth: number,
    canReadPixels: () => boolean,
  ) {
    const { font, letterSpacing } = settings;
    this.#font = font.shaped;
    this.#pen = lineWidth / font.unit;
    this.#scale = (EM * font.unit) / font.size;
    this.#spacing = parseFloat(letterSpacing) * (letterSpacing.endsWith('px') ? 1 : font.size);
    this.#canReadPixels = canReadPixels;
  }

  /** In user units. */
  measure(text: string): Glyph {
    const glyphs = (this.#glyphs ??= this.#findGlyphs());
    const { size } = this.settings.font;
    let [advance, ink] = [0, 0];
    for (const character of text) {
      const glyph = glyphs.get(character) ?? this.#draw(character);
      advance += glyph.advance * size + this.#spacing;
      ink += glyph.ink;
    }
    return { advance, ink: ink * size * size };
  }

  #findGlyphs(): Map<string, Glyph> {
    const key = `${fontsVersion()} ${lossCount()} ${this.#canReadPixels()} ${this.#pen} ${this.#font}`;
    return glyphsByFont.get(key) ?? remember(glyphsByFont, key, new Map());
  }

  #draw(character: string): Glyph {
    const probe = (glyphProbe ??= createCanvas(SIDE, SIDE).getContext('2d', { willReadFrequently: true })!);
    probe.resetTransform();
    probe.clearRect(0, 0, SIDE, SIDE);
    probe.setTransform(this.#scale, 0, 0, this.#scale, EM, 2 * EM);
    Object.assign(probe, { font: this.#font, lineWidth: this.#pen });
    probe[this.#pen ? 'strokeText' : 'fillText'](character, 0, 0);
    const { data } = probe.getImageData(0, 0, SIDE, SIDE);
    let ink = 0;
    for (let at = 3; at < data.length; at += 4) ink += data[at];
    const advance = (probe.measureText(character).width * this.#scale) / EM;
    const glyph = { advance, ink: this.#canReadPixels() ? ink / 255 / EM ** 2 : USUAL_INK * character.trim().length };
    this.#glyphs!.set(character, glyph);
    return glyph;
  }
}
