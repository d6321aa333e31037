// Runs in the browser: pictures that change in every frame.
import '../../src/index.ts';
import { Picture } from '../../src/layers/index.ts';
import { seeded } from '../support/random.js';
import { timeOf } from './page.js';
import { HEIGHT, WIDTH } from './workloads.js';

const FAR = 1e9;
const COLORS = ['#d22', '#282', '#22d'];
const nextFrame = () => new Promise(requestAnimationFrame);

const SHAPES = {
  squares: (ctx, x, y) => ctx.fillRect(x, y, 3, 3),
  dots: (ctx, x, y) => [ctx.beginPath(), ctx.arc(x, y, 1.5, 0, 2 * Math.PI), ctx.fill()],
};

/** Each moves every shape to where it is at a step. `put` records one. */
const MOVES = {
  clear(picture, count, put, step) {
    picture.clear();
    for (let tag = 0; tag < count; tag++) put(picture.context, tag, step);
  },
  replace(picture, count, put, step) {
    for (let tag = 0; tag < count; tag++) picture.replace(tag, (ctx) => put(ctx, tag, step));
  },
  restyle(picture, count, _, step) {
    for (let tag = 0; tag < count; tag++) picture.restyle(tag, { transform: { e: swayOf(tag, step) } });
  },
};

const swayOf = (tag, step) => ((tag + step) % 20) - 10;

/** A square in the corner, above all else, tells by its colour which step a frame shows. */
const putClock = (picture, step) =>
  picture.replace('clock', (ctx) =>
    Object.assign(ctx, { fillStyle: `rgb(${step >> 8} ${step & 255} 0)` }).fillRect(FAR, FAR, 4, 4),
  );

function stepShownBy(ctx) {
  const [high, low] = ctx.getImageData(1, 1, 1, 1).data;
  return 256 * high + low;
}

async function show(picture) {
  const el = Object.assign(document.createElement('far-canvas'), { x: FAR, y: FAR, width: WIDTH, height: HEIGHT });
  el.addEventListener('draw', () => picture.draw(el.context));
  await document.body.appendChild(el).whenSettled();
  return el;
}

function scatter(picture, count, drawShape) {
  const { between } = seeded(count);
  const places = Array.from({ length: count }, () => [between(0, WIDTH), between(0, HEIGHT)]);
  const put = (ctx, tag, step) => {
    ctx.fillStyle = COLORS[tag % 3];
    drawShape(ctx, FAR + places[tag][0] + swayOf(tag, step), FAR + places[tag][1]);
  };
  for (let tag = 0; tag < count; tag++) put(Object.assign(picture.context, { tag }), tag, 0);
  return put;
}

let replaceImage;

Object.assign(globalThis, {
  /** Moves all shapes in each animation frame, for at least so many steps and milliseconds. */
  async animate({ count, shape, move, progressive, steps, time }) {
    const picture = new Picture({ progressive });
    const put = scatter(picture, count, SHAPES[shape]);
    putClock(picture, 0);
    const el = await show(picture);
    const shown = new Set();
    let [step, frames, late, gap, own] = [0, 0, 0, 0, 0];
    el.addEventListener('draw', () => {
      const found = stepShownBy(el.context);
      if (found > 0) shown.add(found);
      frames++;
      if (found !== step) late++;
    });
    const start = performance.now();
    while (step < steps || performance.now() - start < time) {
      own += timeOf(() => [MOVES[move](picture, count, put, ++step), putClock(picture, step)]);
      const end = performance.now();
      await nextFrame();
      gap = Math.max(gap, performance.now() - end);
    }
    return { rate: (1000 * shown.size) / (performance.now() - start), frames, late, gap, own: own / step };
  },

  /** A camera's canvas among 4,000 shapes. */
  async showCamera(side) {
    const picture = new Picture();
    scatter(picture, 4000, SHAPES.squares);
    const camera = Object.assign(document.createElement('canvas'), { width: side, height: side }).getContext('2d');
    let step = 0;
    replaceImage = () => {
      Object.assign(camera, { fillStyle: `hsl(${step++} 80% 50%)` }).fillRect(0, 0, side, side);
      picture.replace('camera', (ctx) => ctx.drawImage(camera.canvas, FAR, FAR));
    };
    await show(picture);
  },

  /** It lets a frame show every hundredth. @returns Milliseconds for each. */
  async replaceImages(count) {
    const start = performance.now();
    for (let done = 1; done <= count; done++) {
      replaceImage();
      await (done % 100 ? null : nextFrame());
    }
    return (performance.now() - start) / count;
  },
});
