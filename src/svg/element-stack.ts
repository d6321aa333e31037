// The elements of a file or a group, in painting order, with the clips, blending and erasing between them.
import type { Box } from '../geometry/box.js';
import { type Attributes, element, urlOf } from './markup.js';
import type { SvgClip } from './svg-context.js';
import type { SvgFile } from './svg-file.js';

/** Each erasing, and each shape put under blended ones, wraps all before it in a group. Viewers nest about 50 such. */
const MAX_WRAPS = 16;

/** The modes that a canvas and CSS share. */
const BLEND_MODES =
  /^(multiply|screen|overlay|darken|lighten|color-(dodge|burn)|(hard|soft)-light|difference|exclusion|hue|saturation|color|luminosity)$/;

/** Elements that follow each other under one clip. */
interface Run {
  readonly clip: SvgClip | undefined;
  readonly markups: string[];
}

export class ElementStack {
  readonly #file: SvgFile;
  readonly #area: Box;
  #runs: Run[] = [];
  /** What has been put under the runs, the lowest last. */
  #below: string[] = [];
  /** Whether any run blends with what is under it. */
  #blends = false;
  /** What has erased since the last element, in shades of grey. */
  #mask: string[] = [];
  #wrapCount = 0;

  constructor(file: SvgFile, area: Box) {
    this.#file = file;
    this.#area = area;
  }

  /** Whether `erase` and `keepOnly` may be called. */
  get canWrap(): boolean {
    return this.#wrapCount < MAX_WRAPS;
  }

  /** Whether `add` can express a compositing mode. */
  takes(mode: string): boolean {
    return mode === 'source-over' || BLEND_MODES.test(mode) || (mode === 'destination-over' && this.canWrap);
  }

  add(markup: string, clip?: SvgClip, mode = 'source-over'): void {
    this.#applyMask();
    this.#file.count(markup.length);
    const last = this.#runs.at(-1);
    if (mode === 'destination-over') {
      if (this.#blends) this.#wrap({ style: 'isolation:isolate' });
      this.#below.push(this.#clipped(markup, clip));
    } else if (mode !== 'source-over') {
      // Within a clip's group, it would blend with nothing.
      this.#push(element('g', { style: `mix-blend-mode:${mode}` }, this.#clipped(markup, clip)));
      this.#blends = true;
    } else if (last && last.clip === clip) last.markups.push(markup);
    else this.#push(markup, clip);
  }

  /** @param markup Black, as opaque as it erases. */
  erase(markup: string, clip?: SvgClip): void {
    this.#file.count(0);
    if (this.#runs.length + this.#below.length > 0) this.#mask.push(this.#clipped(markup, clip));
  }

  /** Erases all else within the clip. @param markup White, as opaque as it keeps. */
  keepOnly(markup: string, clip?: SvgClip): void {
    this.#applyMask();
    this.erase(this.#cover('#000') + markup, clip);
  }

  clear(): void {
    this.#runs = [];
    this.#below = [];
    this.#mask = [];
    this.#blends = false;
    this.#wrapCount = 0;
  }

  toMarkup(): string {
    this.#applyMask();
    return this.#joined();
  }

  #push(markup: string, clip?: SvgClip): void {
    this.#runs.push({ clip, markups: [markup] });
  }

  #joined(): string {
    const runs = this.#runs.map(({ clip, markups }) => this.#clipped(markups.join('\n'), clip));
    return [...this.#below].reverse().concat(runs, '').join('\n');
  }

  #cover(fill: string): string {
    return element('rect', { width: this.#area.width, height: this.#area.height, fill });
  }

  #applyMask(): void {
    if (this.#mask.length === 0) return;
    const region = { maskUnits: 'userSpaceOnUse', x: 0, y: 0, width: this.#area.width, height: this.#area.height };
    const mask = urlOf(this.#file.define('mask', region, this.#cover('#fff') + this.#mask.join('')));
    this.#wrap({ mask });
  }

  /** Puts all so far in one group. */
  #wrap(attributes: Attributes): void {
    const [group, count] = [element('g', attributes, `\n${this.#joined()}`), this.#wrapCount];
    this.clear();
    this.#push(group);
    this.#wrapCount = count + 1;
  }

  #clipped(markup: string, innermost: SvgClip | undefined): string {
    for (let clip = innermost; clip; clip = clip.parent) {
      clip.id ??= this.#file.define('clipPath', {}, element('path', clip.path!));
      markup = element('g', { 'clip-path': urlOf(clip.id) }, markup);
    }
    return markup;
  }
}
