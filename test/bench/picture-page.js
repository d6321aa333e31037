// Runs in the browser: a grid of retained rectangles, of which a thousand are in view.
import InfiniteCanvas from 'ef-infinite-canvas';
import Konva from 'konva';
import { far } from '../../src/index.ts';
import { Picture } from '../../src/layers/index.ts';
import { createCanvas, expose, holdFrames } from './page.js';

const FAR = 1e9;
const PALETTE = ['#c33', '#3a6', '#36c', '#c93'];

/** The screen holds 40 columns and 25 rows. */
function forEachRect(count, offset, visit) {
  const columns = Math.max(40, Math.round(Math.sqrt(count)));
  for (let index = 0; index < count; index++) {
    const [column, row] = [index % columns, Math.floor(index / columns)];
    visit(PALETTE[(column + row) & 3], offset + column * 32, offset + row * 28.8, 20, 18, index);
  }
}

function drawAll(ctx, count, offset) {
  forEachRect(count, offset, (color, x, y, width, height) => {
    ctx.fillStyle = color;
    ctx.fillRect(x, y, width, height);
  });
}

function record(count) {
  const picture = new Picture();
  forEachRect(count, FAR, (fillStyle, x, y, width, height, tag) =>
    Object.assign(picture.context, { fillStyle, tag }).fillRect(x, y, width, height),
  );
  return picture;
}

const SUBJECTS = {
  plain(count, canvas = createCanvas()) {
    const ctx = canvas.getContext('2d');
    return { canvas, frame: () => [ctx.clearRect(0, 0, 1280, 720), drawAll(ctx, count, 0)] };
  },
  far(count, canvas = createCanvas()) {
    const [ctx, picture] = [far(canvas, { x: FAR, y: FAR }).getContext('2d'), record(count)];
    return { canvas, frame: () => [ctx.clearCanvas(), picture.draw(ctx)] };
  },
  konva(count) {
    Konva.autoDrawEnabled = false;
    const layer = new Konva.Layer({ listening: false });
    new Konva.Stage({
      container: document.body.appendChild(document.createElement('div')),
      width: 1280,
      height: 720,
    }).add(layer);
    forEachRect(count, 0, (fill, x, y, width, height) =>
      layer.add(new Konva.Rect({ fill, x, y, width, height, perfectDrawEnabled: false })),
    );
    return { canvas: layer.getNativeCanvasElement(), frame: () => layer.draw() };
  },
  infinite(count, canvas = createCanvas()) {
    const flush = holdFrames();
    const ctx = new InfiniteCanvas(canvas).getContext('2d');
    drawAll(ctx, count, 0);
    // Any drawing makes it replay what it holds.
    return { canvas, frame: () => [ctx.fillRect(-9, -9, 1, 1), flush()] };
  },
  /** All in view, in the middle of an animation. */
  moving(count) {
    const flush = holdFrames();
    const el = document.body.appendChild(
      Object.assign(document.createElement('far-canvas'), { x: FAR, y: FAR, scale: 0.024, width: 1280, height: 720 }),
    );
    const picture = record(count);
    el.addEventListener('draw', () => picture.draw(el.context));
    flush();
    el.zoomBy(2, { animate: true, duration: 60_000, easing: 'linear' });
    return { canvas: el.canvas, frame: flush };
  },
};

expose(({ subject, count }) => SUBJECTS[subject](count));
