import { $, addButtons } from '../shared/page.js';
import { addReadout, inPixelsAt } from '../shared/readout.js';

const el = $('far-canvas');
const UNITS = { ns: 1, µs: 1e3, ms: 1e6, s: 1e9, min: 6e10, h: 3.6e12, d: 8.64e13, yr: 3.15576e16 };
const NAMES = 'service release rollout batch job stage task request query scan page row decode call loop load op'.split(
  ' ',
);
const TRACE = { start: 1_640_995_200_000_000_000n, length: 126_230_400_000_000_000n };
const ROW = 19;

/** Always the same children for the same span. */
function childrenOf({ start, length }) {
  const slot = length / 7n;
  return Array.from({ length: 7 }, (_, index) => {
    const from = start + slot * BigInt(index);
    return { start: from, length: (slot * (50n + ((from / 7n + BigInt(index * 37)) % 45n))) / 100n || 1n };
  });
}

function timeText(ns) {
  const fraction = String(((ns % 10n ** 9n) + 10n ** 9n) % 10n ** 9n).padStart(9, '0');
  const date = new Date(Number(ns / 10n ** 6n));
  return Number.isNaN(+date) ? '' : `${date.toISOString().slice(0, 19).replace('T', ' ')}.${fraction}`;
}

function drawSpan(ctx, span, depth) {
  const { scale, exactY } = ctx.view;
  const [left, width] = [ctx.s.x(span.start), Number(span.length) * scale];
  if (width < 1 || left > el.clientWidth || left + width < 0) return;
  ctx.save();
  // Across, the unit is the nanosecond; down, it is the pixel.
  ctx.translate(span.start, exactY);
  ctx.scale(1, 1 / scale);
  ctx.fillStyle = `hsl(${210 + depth * 47}, 60%, 72%)`;
  ctx.fillRect(0, 36 + depth * ROW, Number(span.length), ROW - 2);
  ctx.restore();
  if (Math.min(width, left + width) > 70) {
    ctx.fillStyle = '#111';
    inPixelsAt(ctx, left > 0 ? span.start : ctx.view.exactX, exactY, () =>
      ctx.fillText(NAMES[depth] ?? 'cycle', 5, 49 + depth * ROW),
    );
  }
  if (span.length >= 7n && width > 7) for (const child of childrenOf(span)) drawSpan(ctx, child, depth + 1);
}

const nanosecondAt = (point) => BigInt(/^-?\d+/.exec(point.exactX)[0]);

function drawTicks(ctx) {
  const steps = [...Array(10).keys()].map((power) => 10 ** power).flatMap((step) => [step, step * 2, step * 5]);
  steps.push(1e10, 3e10, 6e10, 3e11, 9e11, 3.6e12, 2.16e13, ...[1, 7, 30, 91, 365, 1461].map((days) => days * UNITS.d));
  const step = BigInt(steps.find((length) => length * ctx.view.scale > 110) ?? steps.at(-1));
  const [from, to] = step >= UNITS.d ? [0, 10] : step >= 1e9 ? [11, 19] : [17];
  ctx.fillStyle = getComputedStyle(el).color;
  for (let time = (nanosecondAt(ctx.view) / step) * step; ctx.s.x(time) < el.clientWidth; time += step) {
    inPixelsAt(ctx, time, ctx.view.exactY, () => {
      ctx.fillRect(0, 6, 1, 24);
      ctx.fillText(timeText(time).slice(from, to), 5, 19);
    });
  }
}

el.addEventListener('draw', ({ detail: { context } }) => {
  context.font = '12px sans-serif';
  drawTicks(context);
  drawSpan(context, TRACE, 0);
});

let deepest = TRACE;
while (deepest.length >= 70n) deepest = childrenOf(deepest)[3];
const SPANS = { Years: 1.4e17, Days: 5e14, Seconds: 5e9, Microseconds: 5e3, Nanoseconds: 60 };
addButtons($('.tools'), Object.keys(SPANS), (name) =>
  el.flyTo({ center: { x: deepest.start, y: 0 }, scale: el.clientWidth / SPANS[name] }),
);
addReadout(el, UNITS, (point) => `${timeText(nanosecondAt(point))} UTC\n${nanosecondAt(point)} ns`);
el.zoomTo(el.clientWidth / SPANS.Years, { center: { x: deepest.start, y: 0 } });
