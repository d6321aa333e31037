// A pixel takes the product of what a shape and its clip cover of it. Under a clip that is thinner than a pixel, a small shape
// would so fade to nothing. Its box is therefore cut to the clip first, and drawn as ink.
import { fillPile, Pile } from '../../rasterizer/boxes.js';
import type { Surface } from '../../rasterizer/surface.js';
import type { Steps } from '../../scheduler/job.js';
import type { Patch } from '../impostors/ink.js';
import { InkGauge, type InkHost } from '../impostors/measure-ink.js';
import { OpKind } from '../record/draw-op.js';
import type { PagePass } from './pass.js';
import type { Site } from './site.js';

/** Pixels along a side of the largest placement that is drawn so. */
const MAX_SIDE = 16;

/** Keeps the patches of one slot, in pixels. */
class Piles {
  readonly columns = MAX_SIDE / 2;
  readonly rows = MAX_SIDE / 2;
  readonly all: { pile: Pile; color: number }[] = [];
  isSmeared = false;

  add({ box: { left, top, width, height }, amount, color, overlap }: Patch): void {
    if (amount > 0)
      this.all.push({ pile: Object.assign(new Pile(), { x: left, y: top, width, height, amount, overlap }), color });
  }
}

/** Whether a slot's ink follows from its area alone. */
function hasPlainInk({ cascade, page }: PagePass, slot: number): boolean {
  if (page.kinds[slot] !== OpKind.Placement)
    return !page.blends(slot) && !page.styleOf(slot).hasEffects && page.screenReachOf(slot) === 0;
  const { snapshot } = cascade.snapshot.placedAt(page, slot);
  return !snapshot.blendsWithBackdrop && !snapshot.hasScreenSizes;
}

/**
 * Draws a shape or a placement within its clips. The surface must have none.
 * @returns Whether it could.
 */
export function* paintAsInk(surface: Surface, site: Site, pass: PagePass, slot: number, host: InkHost): Steps<boolean> {
  if (!hasPlainInk(pass, slot)) return false;
  const piles = new Piles();
  const gauge = new InkGauge(site, piles, host, true);
  const isPlacement = pass.page.kinds[slot] === OpKind.Placement;
  if (!(isPlacement ? yield* gauge.addPlacement(pass, slot) : gauge.addShape(pass, slot)) || piles.isSmeared)
    return false;
  surface.alpha = 1;
  surface.seed = (site.seed + pass.page.firstSerial + slot) & 0xfffffff;
  for (const { pile, color } of piles.all) {
    pile.amount *= site.alpha;
    surface.color = color;
    fillPile(surface, pile);
    surface.seed++;
  }
  return true;
}
