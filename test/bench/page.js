// What every benchmark page shares.

export function createCanvas() {
  return document.body.appendChild(Object.assign(document.createElement('canvas'), { width: 1280, height: 720 }));
}

/** Holds back animation frames. The returned function runs them at once, so that their work can be timed. */
export function holdFrames() {
  const waiting = new Map();
  let lastId = 0;
  globalThis.requestAnimationFrame = (callback) => waiting.set(++lastId, callback) && lastId;
  globalThis.cancelAnimationFrame = (id) => waiting.delete(id);
  return () => {
    const callbacks = [...waiting.values()];
    waiting.clear();
    for (const callback of callbacks) callback(performance.now());
  };
}

/** Offers the driver `setUp`, `timeFrames` and `thumbnail`. `build` returns `{ canvas, frame }`. */
export function expose(build) {
  let canvas, frame, awaitsMicrotasks;
  const read = (...rect) => canvas.getContext('2d').getImageData(...rect).data;
  Object.assign(globalThis, {
    async setUp(options) {
      ({ canvas, frame, awaitsMicrotasks } = await build(options));
    },
    /** Milliseconds per frame. Reading a pixel back makes the browser rasterize. */
    async timeFrames(count) {
      const start = performance.now();
      for (let index = 0; index < count; index++) {
        frame();
        if (canvas) read(0, 0, 1, 1);
        for (let turn = 0; awaitsMicrotasks && turn < 4; turn++) await null;
      }
      return (performance.now() - start) / count;
    },
    /** The mean ink of each 16 px square. */
    thumbnail() {
      const cells = Array(80 * 45).fill(0);
      const data = canvas ? read(0, 0, 1280, 720) : [];
      for (let at = 0; at < data.length; at += 4) {
        const ink = (data[at + 3] * (1020 - data[at] - data[at + 1] - data[at + 2])) / 1020;
        cells[Math.floor(at / 4 / 1280 / 16) * 80 + (((at / 4) % 1280) >> 4)] += ink / 256;
      }
      return cells;
    },
  });
}

export function timeOf(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** Runs in every animation frame from now on. The returned function stops it, and gives the longest gap between two. */
export function watchFrames() {
  let [last, longest, id] = [performance.now(), 0];
  const onFrame = () => {
    longest = Math.max(longest, performance.now() - last);
    last = performance.now();
    id = requestAnimationFrame(onFrame);
  };
  onFrame();
  return () => [cancelAnimationFrame(id), longest].pop();
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export async function mountElement(properties) {
  const el = Object.assign(document.createElement('far-canvas'), { width: 1280, height: 720, ...properties });
  await document.body.appendChild(el).whenSettled();
  return el;
}

/** Milliseconds from the start of `change` to the sharp frame; those of `change` itself; and the longest gap after it. */
export async function timeToSharp(el, change) {
  await new Promise((resolve) => setTimeout(resolve, 200));
  const start = performance.now();
  const calls = timeOf(change);
  const gap = watchFrames();
  el.requestDraw();
  await el.whenSettled();
  return { time: performance.now() - start, calls, gap: gap() };
}

/**
 * Zooms out a little from a scale, several times, since a cache holds only the last.
 * @returns The median milliseconds if the frame is drawn `atOnce`, and if it is left to the element; and the longest gap then.
 */
export async function timeZooms(el, scale) {
  const [atOnce, steps] = [[], []];
  const zoomTo = (step) => el.setView({ center: el.toWorld({ x: 640, y: 360 }), scale: scale * (1 - step / 300) });
  for (let step = 1; step <= 5; step++) steps.push(await timeToSharp(el, () => zoomTo(step)));
  for (let step = 6; step <= 10; step++)
    atOnce.push(timeOf(() => [zoomTo(step), el.drawNow(), el.context.getImageData(0, 0, 1, 1)]));
  const [time, gap] = [median(steps.map((step) => step.time)), Math.max(...steps.map((step) => step.gap))];
  return { atOnce: median(atOnce), time, gap };
}
