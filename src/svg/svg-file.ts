import type { Size } from '../camera/screen.js';
import { channelsOf, getOrInsert, type NativeContext, type Renderer, scratchContext } from '../context/internal.js';
import { type CanvasTraits, traitsOf } from './canvas-traits.js';
import { ImageStore } from './image-store.js';
import { type Attributes, element, factorText } from './markup.js';

/** What one file may take. Tests lower these, to reach them with few shapes. */
export const SVG_LIMITS = {
  /** Past either of these, viewers fail or take minutes. */
  elements: 500_000,
  characters: 128 * 2 ** 20,
  /** Pixels that may be searched for the extent of what becomes an image. That takes a few seconds. */
  scannedPixels: 2 ** 29,
};
const ADVICE = 'Export a smaller rect, or a bitmap.';

/** Two 32-bit FNV-1a hashes. An id that follows from the content means the same in every file of one page. */
function hashOf(text: string): string {
  let [one, other] = [0x811c9dc5, 0x050c5d1f];
  for (let at = 0; at < text.length; at++) {
    one = Math.imul(one ^ text.charCodeAt(at), 0x01000193);
    other = Math.imul(other ^ text.charCodeAt(text.length - 1 - at), 0x01000193);
  }
  return (one >>> 0).toString(36) + (other >>> 0).toString(36);
}

/** What all parts of one file share: its definitions, its colours and its limits. */
export class SvgFile {
  readonly images = new ImageStore(this);
  /** A real context, to measure text and to make scratch canvases like it. */
  readonly probe: NativeContext;
  readonly traits: CanvasTraits;
  /** Why there will be no file. Drawing calls don't throw it, since the app's code would report it as its own error. */
  failure: Error | undefined;
  /** Pixels that have been searched for the extent of what became an image. */
  scannedPixels = 0;

  readonly #definitions = new Map<string, string>();
  readonly #colors = new Map<string, number[]>();
  #elements = 0;
  #characters = 0;

  /** @param host The export's renderer. */
  constructor(readonly host: Renderer) {
    this.probe = scratchContext(host.context, 1, 1, true);
    this.traits = traitsOf(this.probe);
  }

  /** Refuses the file if this many more elements would not fit. */
  checkRoomFor(elements: number): void {
    const limit = SVG_LIMITS.elements;
    if (this.#elements + elements > limit)
      this.failure ??= new RangeError(`toSVG: the drawing is past the limit of ${limit} elements. ${ADVICE}`);
  }

  /** Counts an element, or work that could have made one. @param characters Its length, but for that of children which have been counted. */
  count(characters: number): void {
    this.checkRoomFor(1);
    this.#elements++;
    this.#characters += characters;
    const limit = SVG_LIMITS.characters;
    if (this.#characters > limit)
      this.failure ??= new RangeError(`toSVG: the file is past the limit of ${limit / 2 ** 20} MB. ${ADVICE}`);
  }

  /** Adds a definition, unless there is an equal one. @returns Its id. */
  define(name: string, attributes: Attributes, children = ''): string {
    const markup = element(name, attributes, children);
    const id = name[0] + hashOf(markup);
    if (!this.#definitions.has(id)) {
      this.#definitions.set(id, `<${name} id="${id}"${markup.slice(name.length + 1)}`);
      this.count(name === 'g' ? 0 : markup.length);
    }
    return id;
  }

  /** Red, green, blue and alpha in sRGB, which every viewer knows. */
  channelsOf(color: string): number[] {
    return getOrInsert(this.#colors, color, () => channelsOf(color, this.host, 'srgb'));
  }

  /** A colour as hex, and its alpha times `alpha` unless that is 1. */
  colorOf(color: string, alpha = 1): [hex: string, opacity: string | undefined] {
    const [red, green, blue, own] = this.channelsOf(color);
    const hex = [red, green, blue].map((channel) => Math.round(channel).toString(16).padStart(2, '0')).join('');
    return [`#${hex}`, own * alpha < 1 ? factorText(own * alpha) : undefined];
  }

  /** @throws The failure, if there is one. */
  textOf(drawing: string, { width, height }: Size, background: string | undefined): string {
    if (this.failure) throw this.failure;
    const parts = [];
    if (this.#definitions.size > 0)
      parts.push(element('defs', {}, `\n${[...this.#definitions.values()].join('\n')}\n`));
    if (background) {
      const [fill, opacity] = this.colorOf(background);
      parts.push(element('rect', { width, height, fill, 'fill-opacity': opacity }));
    }
    // As in a bitmap, shapes blend with each other, and not with the background or the page.
    parts.push(element('g', { style: 'isolation:isolate' }, `\n${drawing}`));
    const root = { xmlns: 'http://www.w3.org/2000/svg', width, height, viewBox: `0 0 ${width} ${height}` };
    return `${element('svg', root, `\n${parts.join('\n')}\n`)}\n`;
  }
}
