// Finds a nested picture's ink. Shapes in one colour are added up exactly, as splats, and so is the ink of the pictures that it
// holds. The rest, such as images, gradients and what is clipped, are drawn, and their pixels added up.
import { HOME } from '../../camera/camera.js';
import { colorSpaceOf } from '../../context/internal.js';
import { Box } from '../../geometry/box.js';
import { Mapping } from '../../geometry/mapping.js';
import type { Steps } from '../../scheduler/job.js';
import { OpKind } from '../record/draw-op.js';
import { countOf } from '../record/indexed-page.js';
import type { BitmapView } from '../bitmap-view.js';
import { Player } from '../replay/player.js';
import type { Scope } from '../replay/scope.js';
import { Splatter } from '../splats/splatter.js';
import type { Batch } from '../style/cascade.js';
import { areaScaleOf, type Blot, gridFor, type InkGrid, InkSums } from './ink.js';
import { boxOf, mappingOfBox, type Part, partOf, pixelsOf, type Rasterize, scratchScope } from './scratch.js';

/** Pixels across a sum: at which every shape in it is a splat, and at which the rest are drawn. */
const SPLAT_SIZE = 1 / 64;
const DRAWN_SIZE = 64;
/** The rest are drawn this faint, so that a pixel tells how many of them lie over each other. */
const DRAWN_ALPHA = 1 / 8;
/** The cost of one step. */
const STEP = 1000;

/** What measuring needs of the job that asks for it. */
export interface InkHost {
  readonly view: BitmapView;
  readonly rasterize: Rasterize;
  inkOf(scope: Scope, order: number, grid: InkGrid): Steps<Blot[] | undefined>;
}

/** @returns The shapes that it could not add; nothing if an inner picture's pixels cannot be read. */
function* addSummable(
  [scope, batches]: Part,
  sums: InkSums,
  view: BitmapView,
  host: InkHost,
): Steps<Batch[] | undefined> {
  const rest: Batch[] = [];
  const bitmap = view.borrowBitmap();
  try {
    const player = new Player(bitmap);
    const splatter = new Splatter(sums, player, bitmap, view);
    for (const { page, slots, order } of batches) {
      const others = [];
      for (const slot of slots) {
        if (++sums.cost >= STEP) {
          yield sums.cost;
          sums.cost = 0;
        }
        const { kind, paint, style } = player.enter(scope, page, slot);
        if (bitmap.state.clip || kind === OpKind.Image || style.hasEffects) others.push(slot);
        else if (kind === OpKind.Placement) {
          const inner = scope.enter(page, slot);
          const mapping = mappingOfBox(inner, view);
          const grid = gridFor(boxOf(inner.cascade), mapping, 1);
          const blots = grid ? yield* host.inkOf(inner, order, grid) : [];
          if (!blots) return undefined;
          if (!grid) others.push(slot);
          const factor = areaScaleOf(mapping) * inner.alpha * inner.wholeAlpha;
          for (const { box, color, amount, shapes } of blots)
            sums.addInk(mapping.mapBox(box, new Box()), color.channels, amount * factor, shapes);
        } else if (typeof paint !== 'string' || !splatter.splat(slot)) others.push(slot);
      }
      if (others.length > 0) rest.push({ page, slots: others, order });
    }
    return rest;
  } finally {
    bitmap.release();
  }
}

/** @param across The size of one of these pixels in the view of the sums; likewise `down`. */
function addPixels(
  { data, width, height }: ImageData,
  across: number,
  down: number,
  shapes: number,
  sums: InkSums,
): void {
  const box = new Box();
  const perSum = (across < 1 ? width : 1) * (down < 1 ? height : 1);
  for (let at = 0; at < width * height; at++) {
    if (data[4 * at + 3] === 0) continue;
    const [x, y] = [at % width, Math.floor(at / width)];
    const layers = Math.log(1 - data[4 * at + 3] / 256) / Math.log(1 - DRAWN_ALPHA);
    box.set(x * across, y * down, (x + 1) * across, (y + 1) * down);
    sums.addInk(box, [data[4 * at], data[4 * at + 1], data[4 * at + 2]], layers * across * down, shapes / perSum);
  }
}

/** @returns Nothing if the picture's pixels cannot be read. */
export function* measureInk(placed: Scope, order: number, grid: InkGrid, host: InkHost): Steps<Blot[] | undefined> {
  const { columns, rows } = grid;
  const box = boxOf(placed.cascade);
  // One sum keeps its proportions, as pens need.
  const side = Math.max(box.width, box.height);
  const [width, height] = columns * rows > 1 ? [box.width, box.height] : [side, side];
  const sidesAt = (size: number): number[] => [columns, rows].map((count) => (count > 1 ? count : size));
  const mappingAt = (size: number): Mapping =>
    new Mapping().set(sidesAt(size)[0] / (width || 1), 0, 0, sidesAt(size)[1] / (height || 1), 0, 0);
  const viewOf = ([across, down]: number[]): BitmapView =>
    host.view.scratch({ ...HOME, yUp: host.view.viewport.camera.yUp }, across, down);

  const sums = new InkSums(grid);
  const [small, large] = [mappingAt(SPLAT_SIZE), mappingAt(DRAWN_SIZE)];
  const view = viewOf(sidesAt(1));
  const rest = yield* addSummable(partOf(scratchScope(placed, view, small), order), sums, view, host);
  if (!rest) return undefined;
  if (rest.length > 0) {
    const drawn = viewOf(sidesAt(DRAWN_SIZE));
    const pixels = yield* pixelsOf([[scratchScope(placed, drawn, large, DRAWN_ALPHA), rest]], drawn, host.rasterize);
    if (!pixels) return undefined;
    addPixels(pixels, small.a / large.a, small.d / large.d, countOf(rest), sums);
  }
  yield sums.cost + columns * rows;
  return sums.toBlots(new Mapping().undo(small), colorSpaceOf(view.call.host));
}
