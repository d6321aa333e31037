import { FarPath2D, offsetFrom } from 'far-canvas';
import 'far-canvas/controls';
import { $, breathe, doneLoading } from '../shared/page.js';

const el = $('far-canvas');
/** Nanoseconds. The path holds the time since the start, which a double has room for. */
const [START, PERIOD, COUNT] = [1_766_188_800_123_456_789n, 1000, 10_000_000];

/** A slow swell, a hum, noise, and a rare spike. */
function voltsAt(index) {
  const noise = (Math.imul(index ^ (index >>> 7), 0x9e3779b1) * Math.imul(index, 0x85ebca6b)) % 1021;
  const spike = index % 731_003 === 400_000 ? 1.3 : 0;
  return (
    Math.sin(index / 4.3e5) +
    0.35 * Math.sin(index / 9e3) * Math.sin(index / 7e5) +
    0.12 * Math.sin(index / 9) +
    noise / 9000 +
    spike
  );
}

const line = new FarPath2D();
let hovered;

function drawDot(ctx, index, radius) {
  ctx.save();
  ctx.pin(index * PERIOD, voltsAt(index));
  ctx.beginPath();
  ctx.arc(0, 0, radius, 0, 2 * Math.PI);
  ctx.fill();
  ctx.restore();
}

const sampleAt = (point) =>
  Math.min(COUNT - 1, Math.max(0, Math.round(offsetFrom({ x: START, y: 0 }, point).x / PERIOD)));

el.addEventListener('draw', ({ detail: { context: ctx, view, width } }) => {
  ctx.translate(START, 0);
  ctx.strokeUnits = 'screen';
  ctx.lineWidth = 1.5;
  ctx.lineJoin = 'round';
  ctx.strokeStyle = ctx.fillStyle = '#2f7df6';
  ctx.stroke(line);
  const spacing = PERIOD * view.scale;
  const first = sampleAt(view);
  for (let index = first; spacing > 10 && index < Math.min(COUNT, first + width / spacing + 1); index++)
    drawDot(ctx, index, 2.5);
  ctx.fillStyle = '#e0457b';
  if (hovered !== undefined) drawDot(ctx, hovered, 4);
});

el.addEventListener('hover', ({ detail: { point } }) => {
  hovered = point && sampleAt(point);
  $('.readout').textContent = point ? `${START + BigInt(hovered * PERIOD)} ns\n${voltsAt(hovered).toFixed(4)} V` : '';
  el.requestDraw();
});

el.fitBounds({ mode: 'stretch' });
for (let from = 0; from < COUNT; from += 100_000) {
  for (let index = from; index < from + 100_000; index++) line.lineTo(index * PERIOD, voltsAt(index));
  el.requestDraw();
  await breathe();
}
doneLoading();
