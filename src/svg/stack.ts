// The elements of a file or a group, in painting order, with the clips, blending and erasing between them.
import type { Box } from '../geometry/box.js';
import { element, urlOf } from './markup.js';
import type { SvgClip } from './svg-context.js';
import type { SvgFile } from './svg-file.js';

/** Each erasing puts all before it in a group with a mask. Viewers nest about 50 groups that clip or mask. */
const MAX_MASKS = 16;

/** The modes that a canvas and CSS share. */
export const BLEND_MODES =
  /^(multiply|screen|overlay|darken|lighten|color-(dodge|burn)|(hard|soft)-light|difference|exclusion|hue|saturation|color|luminosity)$/;

/** Elements that follow each other under one clip. */
interface Run {
  readonly clip: SvgClip | undefined;
  readonly markups: string[];
}

export class Stack {
  readonly #file: SvgFile;
  readonly #area: Box;
  #runs: Run[] = [];
  /** What has erased since the last element, in shades of grey. */
  #mask: string[] = [];
  #maskCount = 0;

  constructor(file: SvgFile, area: Box) {
    this.#file = file;
    this.#area = area;
  }

  get canErase(): boolean {
    return this.#maskCount < MAX_MASKS;
  }

  /** @param mode `source-over`, `destination-over`, or one of `BLEND_MODES`. */
  add(markup: string, clip?: SvgClip, mode = 'source-over'): void {
    this.#applyMask();
    this.#file.count(markup.length);
    const last = this.#runs.at(-1);
    if (mode === 'destination-over') this.#runs.unshift({ clip, markups: [markup] });
    // Within a clip's group, it would blend with nothing.
    else if (mode !== 'source-over')
      this.#push(element('g', { style: `mix-blend-mode:${mode}` }, this.#clipped(markup, clip)));
    else if (last && last.clip === clip) last.markups.push(markup);
    else this.#push(markup, clip);
  }

  /** @param markup Black, as opaque as it erases. */
  erase(markup: string, clip?: SvgClip): void {
    if (this.#runs.length > 0) this.#mask.push(this.#clipped(markup, clip));
  }

  /** Erases all else within the clip. @param markup White, as opaque as it keeps. */
  keepOnly(markup: string, clip?: SvgClip): void {
    this.#applyMask();
    this.erase(this.#cover('#000') + markup, clip);
  }

  clear(): void {
    this.#runs = [];
    this.#mask = [];
    this.#maskCount = 0;
  }

  toMarkup(): string {
    this.#applyMask();
    return this.#joined();
  }

  #push(markup: string, clip?: SvgClip): void {
    this.#runs.push({ clip, markups: [markup] });
  }

  #joined(): string {
    return this.#runs.map(({ clip, markups }) => `${this.#clipped(markups.join('\n'), clip)}\n`).join('');
  }

  #cover(fill: string): string {
    return element('rect', { width: this.#area.width, height: this.#area.height, fill });
  }

  #applyMask(): void {
    if (this.#mask.length === 0) return;
    const region = { maskUnits: 'userSpaceOnUse', x: 0, y: 0, width: this.#area.width, height: this.#area.height };
    const mask = urlOf(this.#file.define('mask', region, this.#cover('#fff') + this.#mask.join('')));
    this.#runs = [{ clip: undefined, markups: [element('g', { mask }, `\n${this.#joined()}`)] }];
    this.#mask = [];
    this.#maskCount++;
  }

  #clipped(markup: string, innermost: SvgClip | undefined): string {
    for (let clip = innermost; clip; clip = clip.parent) {
      clip.id ??= this.#file.define('clipPath', {}, element('path', clip.path!));
      markup = element('g', { 'clip-path': urlOf(clip.id) }, markup);
    }
    return markup;
  }
}
