import 'far-canvas/controls';
import { Picture } from 'far-canvas/layers';
import { $, breathe, doneLoading } from '../shared/page.js';

const el = $('far-canvas');
const [ORIGIN, COLUMNS, ROWS, PITCH] = [1e12, 500, 400, 1300];

/** The five rectangles of a cell: name, colour, x, y, width and height. */
const PARTS = [
  ['diffusion', '#2fa36b', 100, 150, 1200, 500],
  ['gate', '#e5534b', 450, 0, 160, 1000],
  ['metal 1', '#4c8dff', 0, 800, 1500, 180],
  ['metal 2', '#c98bff', 900, 0, 200, 1150],
  ['via', '#ffe08a', 930, 820, 140, 140],
];

/** Cells lie in blocks of 50 by 50, each of which varies in its own way. */
function shapeOf(id) {
  const cell = Math.floor(id / PARTS.length);
  const [column, row] = [cell % COLUMNS, Math.floor(cell / COLUMNS)];
  const [blockX, blockY] = [Math.floor(column / 50), Math.floor(row / 50)];
  const [name, color, x, y, width, height] = PARTS[id % PARTS.length];
  const size = 0.45 + (((blockX * 7 + blockY * 3 + 1) * ((id % PARTS.length) + 2) + (cell % 2)) % 11) / 20;
  const [left, bottom] = [ORIGIN + column * 1700 + blockX * 5500 + x, ORIGIN + row * PITCH + blockY * 2800 + y];
  const rect = width > height ? [left, bottom, width * size, height] : [left, bottom, width, height * size];
  return { name, color, column, row, rect };
}

const picture = new Picture();
let hovered;

el.addEventListener('hover', ({ detail: { point } }) => {
  const id = point && picture.pick(point, { tolerance: 2 });
  if (id === hovered) return;
  const { name, column, row } = id === undefined ? {} : shapeOf(id);
  $('.readout').textContent = name ? `${name}, column ${column}, row ${row}` : '';
  hovered = id;
  el.requestDraw();
});

el.addEventListener('draw', ({ detail: { context: ctx, isExport } }) => {
  picture.draw(ctx);
  if (hovered === undefined || isExport) return;
  ctx.strokeUnits = 'screen';
  ctx.lineWidth = 2;
  ctx.strokeStyle = 'white';
  ctx.strokeRect(...shapeOf(hovered).rect);
});

for (let id = 0; id < COLUMNS * ROWS * PARTS.length; id++) {
  const { color, rect } = shapeOf(id);
  picture.context.tag = id;
  picture.context.fillStyle = color;
  picture.context.fillRect(...rect);
  if (id % 25_000 === 0) await breathe();
}
doneLoading();
