// Runs in the browser: one large drawing, on a plain canvas and as a picture.
import { far, FarPath2D } from '../../src/index.ts';
import { Picture } from '../../src/layers/index.ts';
import { seeded } from '../support/random.js';
import { largestSquareDifference } from '../support/squares.js';
import { DRAWINGS, signalValues } from './large-drawings.js';
import { createCanvas, median, timeOf, watchFrames } from './page.js';
import { HEIGHT, WIDTH } from './workloads.js';

const FAR = 1e9;
const frameTimes = [];
let drawing, picture, el, plainPixels, longestGap;

function replaceOne(round) {
  const id = (round * 7919) % drawing.count;
  picture.replace(id, (ctx) => drawing.drawShape(ctx, id, round % 5));
}

Object.assign(globalThis, {
  /** Milliseconds for one frame of a native canvas. */
  plain(name, rounds) {
    const [{ draw }, canvas] = [DRAWINGS[name](0), createCanvas()];
    const ctx = canvas.getContext('2d');
    const frame = () => [ctx.reset(), draw(ctx), ctx.getImageData(0, 0, 1, 1)];
    const time = median(Array.from({ length: rounds }, () => timeOf(frame)));
    plainPixels = ctx.getImageData(0, 0, WIDTH, HEIGHT);
    canvas.remove();
    drawing = DRAWINGS[name](FAR);
    return time;
  },

  record() {
    picture = new Picture();
    return { count: drawing.count, time: timeOf(() => drawing.draw(picture.context)) };
  },

  /** Milliseconds until the first sharp frame. */
  async show() {
    el = document.body.appendChild(
      Object.assign(document.createElement('far-canvas'), { x: FAR, y: FAR, width: WIDTH, height: HEIGHT }),
    );
    await el.whenSettled();
    longestGap = watchFrames();
    const start = performance.now();
    el.addEventListener('draw', () => picture.draw(el.context));
    await el.whenSettled();
    return performance.now() - start;
  },

  settle: () => el.whenSettled(),
  longestGap: () => longestGap(),

  async difference() {
    el.setView({ x: FAR, y: FAR, scale: 1 });
    await el.whenSettled();
    return largestSquareDifference(el.context.getImageData(0, 0, WIDTH, HEIGHT), plainPixels);
  },

  /** Milliseconds to replace one shape and draw the frame that shows it: the first time, and the median. */
  timeReplacing() {
    const times = Array.from({ length: 101 }, (_, round) =>
      timeOf(() => [replaceOne(round + 1), el.drawNow(), el.context.getImageData(0, 0, 1, 1)]),
    );
    return { first: times[0], median: median(times) };
  },

  async edit(from, to) {
    for (let round = from; round < to; round++) replaceOne(round);
    await el.whenSettled();
  },

  /** The cards of the whiteboard demo. A drag anywhere carries one of them. */
  async showCards() {
    picture = new Picture();
    const put = (id, x, y) =>
      picture.replace(id, (ctx) => {
        Object.assign(ctx, { fillStyle: '#ffe08a', font: '18px sans-serif', textAlign: 'center' }).fillRect(
          x,
          y,
          120,
          70,
        );
        Object.assign(ctx, { fillStyle: '#1c2028' }).fillText(`Card ${id + 1}`, x + 60, y + 41);
      });
    for (let id = 0; id < 20_000; id++) put(id, FAR + (id % 160) * 175, FAR + Math.floor(id / 160) * 128);
    await globalThis.show();
    el.scale = HEIGHT / 16_000;
    el.addEventListener('press', (event) => event.preventDefault());
    el.addEventListener('grab', ({ detail: { point } }) => put(10_000, point.x, point.y));
    await el.whenSettled();
  },

  /** Moves a square in each of 120 frames, and looks for it in each. */
  async timeDrag(side) {
    const { between } = seeded(side);
    const put = (x) =>
      picture.replace(500_000, (ctx) =>
        Object.assign(ctx, { fillStyle: '#f0f' }).fillRect(FAR + x, FAR + 200, side, side),
      );
    picture = new Picture();
    for (let tag = 0; tag < 1e6; tag++)
      Object.assign(picture.context, { tag }).fillRect(FAR + between(0, WIDTH), FAR + between(0, HEIGHT), 1, 1);
    put(50);
    await globalThis.show();
    await new Promise((resolve) => setTimeout(resolve, 1000));
    const [start, gap] = [performance.now(), watchFrames()];
    let missing = 0;
    for (let step = 1; step <= 120; step++) {
      const x = 50 + 7 * step;
      put(x);
      await new Promise(requestAnimationFrame);
      const { data } = el.context.getImageData(x + side - 5, 200, 5, 10);
      if (!data.some((value, at) => at % 4 === 0 && value > 100)) missing++;
    }
    return { rate: 120_000 / (performance.now() - start), gap: gap(), missing };
  },

  noteFrames() {
    const note = (time) => frameTimes.push(time) && requestAnimationFrame(note);
    requestAnimationFrame(note);
  },
  notedGaps: () => frameTimes.slice(1).map((time, at) => time - frameTimes[at]),

  /** Milliseconds for a frame of a long `FarPath2D`, all in view. */
  timeLongPath(count, lineWidth) {
    const path = new FarPath2D();
    signalValues(count).forEach((value, index) => path.lineTo(FAR + (index * WIDTH) / count, FAR + value));
    const ctx = far(createCanvas(), { x: FAR, y: FAR }).getContext('2d');
    ctx.lineWidth = lineWidth;
    const times = Array.from({ length: 22 }, () =>
      timeOf(() => [ctx.clearCanvas(), ctx.stroke(path), ctx.getImageData(0, 0, 1, 1)]),
    );
    return { first: times[0], median: median(times.slice(1)) };
  },

  /** Milliseconds for a frame of 100,000 markers, of which 1% are in view, at a zoom. */
  timeMarkers(isPinned, scale) {
    const markers = new Picture();
    const ctx = markers.context;
    for (let id = 0; id < 1e5; id++) {
      const [x, y] = [
        FAR + (((id * 7919) % 1e5) / 1e5) * ((10 * WIDTH) / scale),
        FAR + (id / 1e5) * ((10 * HEIGHT) / scale),
      ];
      ctx.save();
      if (isPinned) ctx.pin(x, y);
      if (isPinned) ctx.fillRect(0, 0, 6, 6);
      else ctx.fillRect(x, y, 6 / scale, 6 / scale);
      ctx.restore();
    }
    const target = far(createCanvas(), { x: FAR, y: FAR, scale }).getContext('2d');
    const frame = () => [target.clearCanvas(), markers.draw(target), target.getImageData(0, 0, 1, 1)];
    return median(Array.from({ length: 21 }, () => timeOf(() => Array.from({ length: 10 }, frame)) / 10));
  },
});
