// Runs in the browser: one subject drawing one workload.
import InfiniteCanvas from 'ef-infinite-canvas';
import { far, FarPath2D } from '../../src/context/index.ts';
import { createCanvas, expose, holdFrames } from './page.js';
import { HEIGHT, meander, SPECIAL, WIDTH, WORKLOADS } from './workloads.js';

const FAR = 1e9;

const SUBJECTS = {
  plain: (canvas) => ({ ctx: canvas.getContext('2d'), offset: 0, Path: Path2D }),
  far: (canvas) => ({ ctx: far(canvas, { x: FAR, y: FAR }).getContext('2d'), offset: FAR, Path: FarPath2D }),
  infinite(canvas) {
    const flush = holdFrames();
    return { ctx: new InfiniteCanvas(canvas).getContext('2d'), offset: 0, Path: Path2D, flush };
  },
};

expose(({ subject, workload, spread }) => {
  const canvas = createCanvas();
  const { ctx, offset, Path, flush } = SUBJECTS[subject](canvas);
  const draw = { ...WORKLOADS, ...SPECIAL }[workload]({ spread, offset, Path });
  const frame = () => {
    // ef-infinite-canvas keeps what it drew until the whole plane is cleared.
    if (flush) ctx.clearRect(-Infinity, -Infinity, Infinity, Infinity);
    else ctx.clearRect(offset, offset, WIDTH, HEIGHT);
    draw(ctx);
    flush?.();
  };
  return { canvas, frame };
});

globalThis.buildPath = (count) => {
  meander((globalThis.kept = new FarPath2D()), count, WIDTH, 10, 1000, FAR);
  far(createCanvas(), { x: FAR, y: FAR }).getContext('2d').stroke(globalThis.kept);
};
