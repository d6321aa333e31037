// Each change from the rasterizer to the browser moves pixels onto the canvas, and the browser fills large areas more
// quickly. So a page in which shapes take turns, or are large, stays with the browser as a whole. That is estimated from
// the recording and the scale alone, and never from what is in view, so that a repair matches its surroundings.
import { Surface } from '../../rasterizer/surface.js';
import { OpKind } from '../record/draw-op.js';
import { RASTER_COSTS } from '../replay/cost.js';
import type { PagePass } from './pass.js';
import { type PaintTools, ShapePainter } from './shape-painter.js';
import type { Site } from './site.js';

/** Pairs of neighbours that are looked at, at most: fewer in a plain page, where only sizes count. And slots for each, at least. */
const SAMPLES = { plain: 12, mixed: 48 };
const LEAST_STRIDE = 7;
/** What the browser takes, in microseconds: for any shape and its pixels, and more for a path, its segments and its size. */
const BROWSER_COSTS = { shape: 0.8, pixel: 1 / 4000, path: 1, segment: 0.25, side: 0.05 };
/** Pixels. A larger shape is likely to be cut by the canvas. */
const VISIBLE_SIDE = 1024;
/** Pixels. Plain shapes within a smaller box are never the browser's. */
const SMALL_PAGE = 80 ** 2;

export class HandOvers {
  /** It draws nowhere, and so only tells what the rasterizer would do. */
  readonly #trial: ShapePainter;

  constructor(tools: PaintTools) {
    this.#trial = new ShapePainter(new Surface(0, 0), tools);
  }

  suitsBrowser(site: Site, pass: PagePass): boolean {
    const { a, b, c, d } = site.mapping;
    const scale = Math.abs(a * d - b * c);
    const { isPlain, extent } = pass.page;
    if (isPlain && !extent.screenReach && scale * extent.box.width * extent.box.height < SMALL_PAGE) return false;
    const lens = [a * a + b * b, c * c + d * d, a * b === 0 ? site.pixelRatio : -site.pixelRatio];
    if (!pass.estimatedFor?.every((value, at) => Math.abs(value / lens[at] - 1) < 1e-6)) {
      pass.estimatedFor = lens;
      pass.suitsBrowser = this.#gainIn(site, pass) < 0;
    }
    return pass.suitsBrowser;
  }

  /** What the rasterizer would save on some pairs of neighbours. */
  #gainIn(site: Site, pass: PagePass): number {
    const { page, slots } = pass;
    const { a, b, c, d } = site.mapping;
    const { clip } = site;
    // The stride is odd, and stays the same while the page grows to twice its length.
    const stride =
      (2 ** Math.ceil(Math.log2(slots.length / (page.isPlain ? SAMPLES.plain : SAMPLES.mixed)))) | LEAST_STRIDE;
    let gain = 0;
    for (let at = 0; at < slots.length; at += stride) {
      const slot = slots[at];
      if (page.kinds[slot] === OpKind.Placement || page.objectPathOf(slot)) continue;
      const reach = 2 * site.pixelRatio * page.screenReachOf(slot);
      const [width, height] = [page.boxes[4 * slot + 2], page.boxes[4 * slot + 3]];
      const across = Math.min(VISIBLE_SIDE, Math.abs(a * width) + Math.abs(c * height) + reach);
      const down = Math.min(VISIBLE_SIDE, Math.abs(b * width) + Math.abs(d * height) + reach);
      const before = at > 0 ? at - 1 : slots.length - 1;
      const cost = this.#costOf(site, pass, at);
      if (cost >= 0) {
        const { shape, pixel, path, segment, side } = BROWSER_COSTS;
        const isBox = page.kinds[slot] === OpKind.FillRect && b === 0 && c === 0;
        const asPath = isBox ? 0 : path + segment * page.segmentsOf(slot) + side * (across + down);
        // The browser gets a faint line pixel by pixel.
        const faint = this.#trial.wasFaint ? shape * (across + down) : 0;
        gain += shape + asPath + pixel * across * down + faint - cost;
        const [own, other] = [page.styleOf(slot).clip, page.styleOf(slots[before]).clip];
        if (own && own !== other) gain -= RASTER_COSTS.handOver;
      } else if (this.#costOf(site, pass, before) >= 0) gain -= RASTER_COSTS.handOver;
    }
    site.clip = clip;
    return gain;
  }

  /** @returns -1 if the rasterizer can't draw it. */
  #costOf(site: Site, pass: PagePass, at: number): number {
    const trial = this.#trial;
    trial.cost = 0;
    trial.wasFaint = false;
    site.clip = pass.page.styleOf(pass.slots[at]).clip;
    return trial.paint(site, pass, pass.slots, at, at + 1) > at ? trial.cost : -1;
  }
}
