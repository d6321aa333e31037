import 'far-canvas/controls';
import { Picture } from 'far-canvas/layers';
import { $, addButtons } from '../shared/page.js';

const el = $('far-canvas');
const NAMES =
  'cycle op load loop call decode row page scan query request task stage job batch rollout release era service'.split(
    ' ',
  );
/** Across, the unit is the nanosecond. Down it is the pixel, since only x zooms. */
const [START, TOP, ROW] = [1_640_995_200_000_000_000n, 36, 19];

/** Each level has spans of 5, 6 and 7 steps, and each step holds a span of the level below. */
const trace = NAMES.reduce(
  (below, name, level) =>
    [5, 6, 7].map((steps) => {
      const span = new Picture();
      const [ctx, within] = [span.context, { x: 0, y: 0, width: steps * 8 ** level, height: ROW - 2 }];
      Object.assign(ctx, { fillStyle: `hsl(${level * 47}, 60%, 72%)` }).fillRect(0, 0, within.width, within.height);
      Object.assign(ctx, { fillStyle: '#111', font: '12px sans-serif' }).fillLabel(name, 0, 13, {
        within,
        offset: { x: 5 },
      });
      for (let step = 0; step < steps; step++) {
        ctx.setTransform(1, 0, 0, 1, step * 8 ** level, ROW);
        below[(step * step + steps + level) % 3]?.draw(ctx);
      }
      return span;
    }),
  [],
)[2];

el.addEventListener('draw', ({ detail: { context: ctx } }) => {
  ctx.translate(START, TOP);
  trace.draw(ctx);
});

/** The fourth step at every level. */
const deepest = START + BigInt(`0o${'3'.repeat(NAMES.length)}`);
const SPANS = { Years: 1.4e17, Days: 5e14, Seconds: 5e9, Microseconds: 5e3, Nanoseconds: 60 };
const viewOf = (span) => ({ center: { x: deepest, y: el.size.height / 2 }, scale: el.size.width / span });
addButtons($('.tools'), Object.keys(SPANS), (name) => el.flyTo(viewOf(SPANS[name])));
el.setView(viewOf(SPANS.Years));
