import { channelsOf, colorSpaceOf, remember, type Renderer, usesCurrentColor } from '../../context/internal.js';
import { OPAQUE } from '../../rasterizer/surface.js';
import type { Page } from '../record/page.js';
import { RASTER_COSTS } from '../replay/cost.js';
import type { PagePass } from './pass.js';

/** A colour as a surface takes it. */
export class Color {
  value = OPAQUE;
  alpha = 0.5;

  /** @param channels Red, green and blue from 0 to 255, and alpha. */
  set(channels: ArrayLike<number>): this {
    this.value = OPAQUE | (channels[0] + 0.5) | ((channels[1] + 0.5) << 8) | ((channels[2] + 0.5) << 16);
    this.alpha = channels[3];
    return this;
  }
}

/** For each paint of a page, its red, green and blue in one number, and its alpha; -1 until it has been read. */
const colorsByPage = new WeakMap<Page, { colorSpace: string; colors: Float32Array }>();

let paletteCount = 0;

/** Reads the colours of one drawing, in the colour space of its canvas. */
export class Palette {
  /** Of the work that has yet to be counted towards a step. */
  cost = 0;
  /** What `read` found. */
  readonly color = new Color();
  /** Passes outlive it, and must not keep its canvas alive. */
  readonly #id = ++paletteCount & 0xfffffff;
  readonly #host: Renderer;
  readonly #colorSpace: PredefinedColorSpace;
  readonly #byText = new Map<string, Color>();

  constructor(host: Renderer) {
    this.#host = host;
    this.#colorSpace = colorSpaceOf(host);
  }

  colorOf(text: string): Color {
    return this.#byText.get(text) ?? remember(this.#byText, text, new Color().set(this.#channelsOf(text)));
  }

  /** One of a page's paints. @returns Nothing if it is no colour. The object is reused. */
  read(pass: PagePass, paintId: number): Color | undefined {
    const colors = pass.paletteId === this.#id ? pass.colors! : this.#colorsOf(pass);
    const { color } = this;
    if (colors[2 * paintId] >= 0) {
      color.value = OPAQUE | colors[2 * paintId];
      color.alpha = colors[2 * paintId + 1];
      return color;
    }
    const paint = pass.page.paints.values[paintId];
    if (typeof paint !== 'string') return undefined;
    if (usesCurrentColor(paint)) return this.colorOf(paint);
    color.set(this.#channelsOf(paint));
    this.cost += RASTER_COSTS.color;
    colors[2 * paintId] = color.value & ~OPAQUE;
    color.alpha = colors[2 * paintId + 1] = Math.fround(color.alpha);
    return color;
  }

  #channelsOf(text: string): number[] {
    return channelsOf(this.#host.colors.accept(text), this.#host, this.#colorSpace);
  }

  #colorsOf(pass: PagePass): Float32Array {
    const { page } = pass;
    const known = colorsByPage.get(page);
    let colors = known?.colorSpace === this.#colorSpace ? known.colors : undefined;
    if (!colors || colors.length < 2 * page.paints.values.length) {
      const longer = new Float32Array(2 * page.paints.values.length).fill(-1);
      if (colors) longer.set(colors);
      colorsByPage.set(page, { colorSpace: this.#colorSpace, colors: (colors = longer) });
    }
    pass.paletteId = this.#id;
    return (pass.colors = colors);
  }
}
