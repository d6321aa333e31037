// Measures what docs/performance.md reports, each figure against its target. Name sections to run only those:
// `npm run bench -- all part`.
import { cpus } from 'node:os';
import { animation, replacedImages } from './animation.mjs';
import { charts } from './charts.mjs';
import * as drawing from './drawing.mjs';
import { element } from './element.mjs';
import { extremes } from './extremes.mjs';
import { dragging, edits, large, longPath, peers, whiteboard } from './large.mjs';
import { layouts } from './layouts.mjs';
import { nested } from './nested.mjs';
import { picture } from './picture.mjs';
import { selection, svg } from './selection.mjs';
import { shapes, threshold } from './shapes.mjs';
import { tiles } from './tiles.mjs';
import { browser } from './driver.mjs';

const SECTIONS = {
  all: drawing.all,
  part: drawing.part,
  huge: drawing.huge,
  memory: drawing.memory,
  element,
  picture,
  shapes,
  threshold,
  layouts,
  large,
  edits,
  longPath,
  peers,
  charts,
  whiteboard,
  dragging,
  animation,
  replacedImages,
  nested,
  selection,
  svg,
  tiles,
  extremes,
};
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS);

try {
  const unknown = names.find((name) => !(name in SECTIONS));
  if (unknown) throw new Error(`There is no section "${unknown}". Choose from: ${Object.keys(SECTIONS).join(', ')}.`);
  console.log(`Chromium ${browser.version()}, ${cpus().length} cores of ${cpus()[0].model}`);
  for (const name of names) await SECTIONS[name]();
} finally {
  await browser.close();
}
