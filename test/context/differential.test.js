import { expect } from '@open-wc/testing';
import { FarPath2D } from '../../src/context/index.ts';
import { EDGE_SLACK } from '../support/engine.js';
import { difference, farContext, nativeContext, pixelsOf } from '../support/pixels.js';
import { agree, randomProgram, run } from '../support/programs.js';

const PROGRAMS = 300;

const VIEWS = [
  { x: 1e9, y: -1e9, scale: 1, rotation: 0 },
  { x: 3e12, y: 5e11, scale: 2, rotation: 0 },
  { x: -7e10, y: 1e8, scale: 0.75, rotation: 90 },
  { x: 1e12, y: 1e12, scale: 1.5, rotation: 25 },
];

const entries = ({ a, b, c, d, e, f }, x = 0, y = 0) => [a, b, c, d, e - x, f - y];
const hitTest = (ctx, x, y) => [ctx.isPointInPath(x, y), ctx.isPointInPath(x, y, 'evenodd'), ctx.isPointInStroke(x, y)];

/** Runs a program under the native matrix that stands for the view. */
function runNatively(program, view) {
  const ctx = nativeContext();
  const matrix = new DOMMatrix().scale(view.scale).rotate(view.rotation);
  const vector = (x, y) => [matrix.a * x + matrix.c * y, matrix.b * x + matrix.d * y];
  ctx.setTransform(matrix);
  const results = run(program, ctx, {
    Path: Path2D,
    shadowOffset: (x, y) => [x, y],
    hitTest: (_, x, y) => hitTest(ctx, ...vector(x, y)),
    userTransform: () => entries(matrix.inverse().multiply(ctx.getTransform())),
  });
  return { ctx, results };
}

function runFar(program, view, Path) {
  const ctx = farContext(view);
  ctx.translate(view.x, view.y);
  const results = run(program, ctx, {
    Path,
    shadowOffset(x, y) {
      const offset = new DOMMatrix().rotate(-view.rotation).transformPoint({ x, y });
      return [offset.x / view.scale, offset.y / view.scale];
    },
    hitTest: (_, x, y) => hitTest(ctx, view.x + x, view.y + y),
    userTransform: () => entries(ctx.getTransform(), view.x, view.y),
  });
  return { ctx, results };
}

/** How the two runs of a program differ, if they do. */
function compare(program, view, Path) {
  const [expected, actual] = [runNatively(program, view), runFar(program, view, Path)];
  const { visible, mean, painted } = difference(pixelsOf(actual.ctx), pixelsOf(expected.ctx));
  const at = actual.results.findIndex((result, index) => !agree(result, expected.results[index]));
  if (at >= 0)
    return { painted, fault: `${program[at].label} gave ${actual.results[at]}, not ${expected.results[at]}` };
  // A browser approximates arcTo and arc with different curves, each within a quarter pixel.
  const slack = program.some((step) => step.label.includes('arcTo')) ? 4 : 1;
  return { painted, fault: (visible > 8 * slack || mean > 6 * slack * EDGE_SLACK) && `${visible} pixels differ` };
}

/** The fault of a program, with every step left out that it does not need. */
function report(program, ...setting) {
  for (let index = program.length - 1; index > 0; index--) {
    const shorter = program.toSpliced(index, 1);
    if (compare(shorter, ...setting).fault) program = shorter;
  }
  return `${compare(program, ...setting).fault}: ${program.map((step) => step.label).join('; ')}`.replace(
    /(\.\d)\d+/g,
    '$1',
  );
}

describe('random programs, far away and at the origin', () => {
  VIEWS.forEach((view, viewIndex) => {
    it(`agree at scale ${view.scale} and rotation ${view.rotation}`, () => {
      const faults = [];
      let painting = 0;
      for (let seed = viewIndex * PROGRAMS; seed < (viewIndex + 1) * PROGRAMS && faults.length < 8; seed++) {
        const trial = [randomProgram(seed), view, seed % 5 ? FarPath2D : Path2D];
        const { fault, painted } = compare(...trial);
        if (fault) faults.push(`seed ${seed}: ${report(...trial)}`);
        if (painted > 0) painting++;
      }
      expect(faults.length, faults.join('\n')).to.equal(0);
      expect(painting).to.be.above(PROGRAMS / 2);
    });
  });
});
