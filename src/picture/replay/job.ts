import { type Buffer, penPixels, reachOfPen, type Shape } from '../../context/internal.js';
import { Box } from '../../geometry/box.js';
import { Transform } from '../../geometry/transform.js';
import { OpKind } from '../record/draw-op.js';
import type { Page } from '../record/page.js';
import type { IndexedPage, Recording } from '../record/recording.js';
import { costOf, costOfLongPath, indexedPathOf, INDEXING_STEP, mappingOf } from './cost.js';
import { Dust, SQUARE, type Tint } from './dust.js';
import type { CullQuery } from './cull-query.js';
import { type PictureView, rectClip } from './picture-view.js';
import { Player } from './player.js';
import { Speck } from './specks.js';

/** The cost, in about microseconds, between two looks at the clock. */
const SLICE = 1000;
const SPECK_COST = 0.25;
const SQUARE_COST = 40;
/** The most that one part of a long path may cost, and how many times more a pen over a pixel wide costs. */
const PART = 16_000;
const WIDE_PEN_FACTOR = 8;
/** Pixels. Smaller parts would mostly repeat each other's work. */
const SMALLEST_PART = 48;

/** Draws an area of a picture on a buffer, in painting order, and can stop between any two shapes. */
export class Job {
  /** That of the recording when the job began. Later changes may or may not be in its pixels. */
  readonly version: number;
  readonly area: Box;
  readonly dust: Dust;
  readonly #query: CullQuery;
  readonly #player: Player;
  readonly #speck = new Speck();
  readonly #steps: Generator<void>;
  /** By paint of the page in hand; `null` for one that cannot be blended by hand. */
  #tints: (Tint | null)[] = [];
  #spent = 0;

  /** @param buffer It has begun in the view's viewport. Pixels outside `area` are left in any state. */
  constructor(
    recording: Recording,
    readonly view: PictureView,
    readonly buffer: Buffer,
    area: Box,
  ) {
    const squares = area.roundedOut(SQUARE);
    const { base, alpha } = view;
    this.version = recording.version;
    this.area = squares.within(view.bitmap);
    this.dust = new Dust(buffer, squares);
    this.#query = view.query(this.area.within(view.area));
    this.#player = new Player(buffer, { base, alpha, clip: view.clipWithin(undefined) });
    this.#steps = this.#draw(recording.pages);
    buffer.renderer.ignoresYUp = !!view.size;
  }

  /** Does at least one slice. @returns Whether it has finished. */
  run(deadline: number): boolean {
    do {
      const { done } = this.#steps.next();
      this.#spent = 0;
      if (deadline < Infinity) this.buffer.flush();
      if (done) return true;
    } while (performance.now() < deadline);
    return false;
  }

  *#draw(pages: readonly IndexedPage[]): Generator<void> {
    for (const page of pages) {
      const slots = this.#query.search(page) ?? [];
      this.#tints = [];
      this.#spent += page.length / 256;
      for (let at = 0; at < slots.length;) {
        at = this.#drawShort(page, slots, at);
        const path = at < slots.length && this.#spent < SLICE && indexedPathOf(page, slots[at]);
        if (path) yield* this.#drawLong(page, slots[at++], path);
        else if (at < slots.length) yield;
      }
      if (this.#spent >= SLICE) yield;
    }
    yield* this.dust.settleAll();
    this.buffer.renderer.clearClips();
  }

  /** Draws from `from` on, until the slice is spent or a long path comes. @returns Where it stopped. */
  #drawShort(page: Page, slots: ArrayLike<number>, from: number): number {
    const { renderer, viewport, now } = this.buffer;
    const player = this.#player;
    const speck = this.#speck;
    const { dust } = this;
    let at = from;
    for (; at < slots.length && this.#spent < SLICE; at++) {
      const slot = slots[at];
      const kind: OpKind = page.kinds[slot];
      if (kind === OpKind.Removed) continue;
      if (kind >= OpKind.Fill && indexedPathOf(page, slot)) break;
      player.enter(page, slot);
      const tint = renderer.begin(viewport) && speck.of(player, renderer) && this.#tintOf(page, slot);
      if (tint) {
        const { summedCount } = dust;
        dust.add(speck.box, tint, speck.coverage * now.globalAlpha);
        this.#spent += (kind === OpKind.FillRect ? SPECK_COST : 1) + (dust.summedCount - summedCount) * SQUARE_COST;
      } else {
        const area = this.#query.areaOfSlot(page, slot);
        dust.settleUnder(area);
        player.paint();
        this.#spent += costOf(page, slot, area, this.view.bitmap);
      }
    }
    return at;
  }

  #tintOf(page: Page, slot: number): Tint | null {
    const id = page.paintIds[slot];
    if (this.#tints[id] === undefined) {
      const paint = page.paints.values[id];
      const { colors } = this.buffer.renderer;
      const css = typeof paint === 'string' && colors.accept(paint);
      const channels = css && colors.channelsOf(css);
      this.#tints[id] = channels ? { css, channels: Float64Array.from(channels) } : null;
      this.#spent++;
    }
    return this.#tints[id];
  }

  /** One path can exceed any budget, so it is drawn in parts of the bitmap, each clipped at whole pixels. */
  *#drawLong(page: Page, slot: number, path: Shape): Generator<void> {
    const { renderer, viewport, now } = this.buffer;
    while (path.index!.missing(path.data)) {
      path.index!.extend(path.data, INDEXING_STEP);
      yield;
    }
    if (page.kinds[slot] === OpKind.Removed) return;
    const op = this.#player.enter(page, slot);
    const area = this.#query.areaOfSlot(page, slot).roundedOut().within(this.view.bitmap);
    if (!area.hasArea || !renderer.begin(viewport)) return;
    this.dust.settleUnder(area);

    const mapping = mappingOf(path, op.transform, this.view);
    const pixels = penPixels(renderer.space, now);
    const factor = op.isStroke && now.lineWidth * pixels > 1 ? WIDE_PEN_FACTOR : 1;
    const reach = op.isStroke ? reachOfPen(now) * pixels : 0;
    const { clip } = now;
    const onBitmap = new Transform().set(1 / viewport.pixelRatio, 0, 0, 1 / viewport.pixelRatio, 0, 0, 0, 0, viewport);
    for (const parts = [area]; parts.length > 0;) {
      const part = parts.pop()!;
      if (!part.within(this.area).hasArea) continue;
      const cost = factor * costOfLongPath(path, mapping, part.grown(reach));
      const halves = cost > PART && halvesOf(part);
      if (halves) {
        parts.push(...halves);
        continue;
      }
      if (part !== area) {
        now.clip = rectClip(part, onBitmap, clip);
        renderer.focusOn(part);
      }
      this.#player.paint();
      now.clip = clip;
      renderer.focusOn(undefined);
      this.#spent += cost;
      if (this.#spent >= SLICE) yield;
    }
  }
}

/** Upright strips while they are wide enough, since most long paths run across. */
function halvesOf({ left, top, right, bottom, width, height }: Box): Box[] | undefined {
  if (width < 2 * SMALLEST_PART && height < 8 * SMALLEST_PART) return undefined;
  const [x, y] = [Math.round(left + width / 2), Math.round(top + height / 2)];
  return width >= 2 * SMALLEST_PART && 4 * width >= height
    ? [new Box(x, top, right, bottom), new Box(left, top, x, bottom)]
    : [new Box(left, y, right, bottom), new Box(left, top, right, y)];
}
