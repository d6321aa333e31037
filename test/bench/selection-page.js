// Runs in the browser: a million squares with a <far-selection>.
import '../../src/controls/selection/index.ts';
import { Picture } from '../../src/layers/index.ts';
import { toSVG } from '../../src/svg/index.ts';
import { watchFrames } from './page.js';
import { HEIGHT, WIDTH } from './workloads.js';

const FAR = 1e12;
const [SIDE, PITCH] = [1000, 10];
const COLORS = ['#d22', '#282', '#22d'];
const picture = new Picture();
const el = Object.assign(document.createElement('far-canvas'), { width: WIDTH, height: HEIGHT });
const selection = el.appendChild(document.createElement('far-selection'));
let watching;

const cornerOf = (tag) => ({ x: FAR + PITCH * (tag % SIDE), y: FAR + PITCH * Math.floor(tag / SIDE) });

/** Counts the frames in which the picture has moved on, by the pixels that the middle square is dragged over. */
function notePicture() {
  const pixels = new Uint32Array(el.context.getImageData(WIDTH / 2 - 8, HEIGHT / 2 - 8, 256, 136).data.buffer);
  if (watching.pixels?.some((pixel, at) => pixel !== pixels[at])) watching.pictures++;
  watching.pixels = pixels;
}

Object.assign(globalThis, {
  setUp() {
    for (let tag = 0; tag < SIDE * SIDE; tag++) {
      const { x, y } = cornerOf(tag);
      Object.assign(picture.context, { tag, fillStyle: COLORS[tag % 3] }).fillRect(x, y, 8, 8);
    }
    el.addEventListener('draw', () => {
      picture.draw(el.context);
      if (watching) notePicture();
    });
    document.body.append(el);
    selection.picture = picture;
  },

  /** Takes back all edits, and looks at the middle. */
  async reset(scale, selected) {
    while (selection.history.canUndo) selection.history.undo();
    Object.assign(selection, { selected, noResize: true, noRotate: true });
    await el.setView({ center: cornerOf(500_500), scale });
    await el.whenSettled();
    await new Promise((resolve) => setTimeout(resolve, 1000));
  },

  screenOf: (tag) => el.toScreen({ x: cornerOf(tag).x + 4, y: cornerOf(tag).y + 4 }),

  watch() {
    watching = { stop: watchFrames(), start: performance.now(), frames: 0, pictures: 0 };
    const own = watching;
    const count = () => own === watching && ++own.frames && requestAnimationFrame(count);
    requestAnimationFrame(count);
  },

  rates() {
    const seconds = (performance.now() - watching.start) / 1000;
    return { rate: watching.frames / seconds, pictureRate: watching.pictures / seconds };
  },

  /** Waits for all that a gesture leaves to do. */
  async finish() {
    while (selection.selected.length === 0) await new Promise(requestAnimationFrame);
    await el.whenSettled();
    await new Promise((resolve) => setTimeout(resolve, 500));
    const gap = watching.stop();
    watching = undefined;
    return { gap, selected: selection.selected.length, edited: picture.styles.length };
  },

  /** Milliseconds for the SVG and for the bitmap of so many rows. */
  async timeExports(rows) {
    const options = { rect: { x: FAR, y: FAR, width: SIDE * PITCH, height: rows * PITCH - 1 }, width: 2000 };
    const start = performance.now();
    const text = await toSVG(el, options).catch(() => undefined);
    const middle = performance.now();
    await el.toBlob(options);
    return { svg: middle - start, bitmap: performance.now() - middle, length: text?.length };
  },
});
