import type { Bitmap } from '../../context/internal.js';
import type { Steps } from '../../scheduler/job.js';
import type { BitmapView } from '../bitmap-view.js';
import type { Region } from '../cache/region.js';
import { Impostors } from '../impostors/impostors.js';
import type { SerialRange } from '../record/recording-snapshot.js';
import type { Snapshot } from '../record/snapshot.js';
import { scopeOf } from '../replay/picture-view.js';
import { BrowserPainter } from './browser-painter.js';
import { HandOvers } from './hand-overs.js';
import { Painter, type PainterTools } from './painter.js';
import { Palette } from './palette.js';
import { ALL_ORDERS, Pass } from './pass.js';
import { TinyText } from './tiny-text.js';

function toolsFor(snapshot: Snapshot, view: BitmapView): PainterTools {
  const shapeTools = { palette: new Palette(view.call.host), tinyText: new TinyText(view.call.host) };
  const tools: PainterTools = {
    ...shapeTools,
    handOvers: new HandOvers(shapeTools),
    impostors: new Impostors(
      snapshot,
      view,
      shapeTools,
      (surface, within, options) => new Painter(surface, within, tools, options),
    ),
  };
  return tools;
}

/** Draws the shapes of a snapshot that have some serial numbers, in a region of a bitmap. Other pixels are left in any state. */
export function* paintSnapshot(
  snapshot: Snapshot,
  serials: SerialRange,
  bitmap: Bitmap,
  view: BitmapView,
  region: Region,
  showsProgress: boolean,
): Steps {
  if (serials.from >= serials.to) return;
  const [scope, tools] = [scopeOf(view, snapshot), toolsFor(snapshot, view)];
  const browser = new BrowserPainter(bitmap, view, tools.tinyText, region);
  const painter = new Painter(browser.overlay.surface, view, tools, { browser, region, showsProgress });
  const pass = yield* Pass.of(scope.cascade, ALL_ORDERS);
  if (pass) yield* painter.paintPass(scope, pass, serials);
  yield* browser.finish();
}
