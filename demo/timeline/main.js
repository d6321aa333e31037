import 'far-canvas/controls';
import { $, addButtons } from '../shared/page.js';

const el = $('far-canvas');
const NAMES = [
  'service',
  'release',
  'rollout',
  'batch',
  'job',
  'stage',
  'task',
  'request',
  'query',
  'scan',
  'page',
  'row',
  'decode',
  'call',
  'loop',
  'load',
  'op',
];
const TRACE = { start: 1_640_995_200_000_000_000n, length: 126_230_400_000_000_000n };
/** Across, the unit is the nanosecond. Down it is the pixel, since only x zooms. */
const [TOP, ROW] = [36, 19];

/** Always the same children for the same span. */
function childrenOf({ start, length }) {
  const slot = length / 7n;
  return Array.from({ length: 7 }, (_, index) => {
    const from = start + slot * BigInt(index);
    return { start: from, length: (slot * (50n + ((from / 7n + BigInt(index * 37)) % 45n))) / 100n || 1n };
  });
}

function drawSpan(frame, span, depth) {
  const { context: ctx, view } = frame;
  const [left, width] = [ctx.s.x(span.start), Number(span.length) * view.scale];
  if (width < 1 || left > frame.width || left + width < 0) return;
  ctx.save();
  ctx.translate(span.start, TOP + depth * ROW);
  ctx.fillStyle = `hsl(${210 + depth * 47}, 60%, 72%)`;
  ctx.fillRect(0, 0, Number(span.length), ROW - 2);
  ctx.restore();
  if (Math.min(width, left + width) > 70) {
    ctx.save();
    ctx.pin(left > 0 ? span.start : view.exactX, TOP + depth * ROW);
    ctx.fillText(NAMES[depth] ?? 'cycle', 5, 13);
    ctx.restore();
  }
  if (span.length >= 7n && width > 7) for (const child of childrenOf(span)) drawSpan(frame, child, depth + 1);
}

el.addEventListener('draw', ({ detail }) => {
  detail.context.font = '12px sans-serif';
  detail.context.fillStyle = '#111';
  drawSpan(detail, TRACE, 0);
});

let deepest = TRACE;
while (deepest.length >= 70n) deepest = childrenOf(deepest)[3];
const SPANS = { Years: 1.4e17, Days: 5e14, Seconds: 5e9, Microseconds: 5e3, Nanoseconds: 60 };
const viewOf = (span) => ({ center: { x: deepest.start, y: el.size.height / 2 }, scale: el.size.width / span });
addButtons($('.tools'), Object.keys(SPANS), (name) => el.flyTo(viewOf(SPANS[name])));
el.setView(viewOf(SPANS.Years));
