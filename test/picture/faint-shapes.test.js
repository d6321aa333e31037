// Nothing under a pixel vanishes from a costly picture: the mean coverage is within 15% of the true one.
import { expect } from '@open-wc/testing';
import { setPictureBudgets } from '../support/budgets.js';
import { isFirefox } from '../support/engine.js';
import { coverageOf, natively, recorded } from '../support/pictures.js';
import { blankCanvas, farContext, pixelsOf, solid } from '../support/pixels.js';

const SIDE = 60;

/** Draws as a costly picture, on a plain surface, which finishes at once. */
function replayed(draw) {
  const ctx = farContext();
  setPictureBudgets({ direct: 0 });
  recorded(draw).draw(ctx);
  return ctx;
}

const expectCoverage = (draw, expected) =>
  expect(coverageOf(replayed(draw), 5, 5, SIDE - 10, SIDE - 10) / expected).to.be.closeTo(1, 0.15);

const grid = (step, draw) => (ctx) => {
  for (let y = 0, count = 0; y < SIDE; y += step) for (let x = 0; x < SIDE; x += step) draw(ctx, x, y, count++);
};
const dots = grid(0.25, (ctx, x, y) => ctx.fillRect(x, y, 0.05, 0.05));
const rows = (draw) => (ctx) => {
  for (let y = -200; y < 200; y += 0.37) draw(ctx, y);
};

function gradientOn(ctx) {
  const gradient = ctx.createLinearGradient(0, 0, SIDE, 0);
  gradient.addColorStop(0, 'red');
  gradient.addColorStop(1, 'blue');
  return gradient;
}

describe('squares of a twentieth of a pixel', () => {
  for (const [name, setUp] of Object.entries({
    'a plain colour': () => {},
    'an oklch colour': (ctx) => (ctx.fillStyle = 'oklch(0.6 0.2 30)'),
    'a gradient': (ctx) => (ctx.fillStyle = gradientOn(ctx)),
    'a pattern': (ctx) => (ctx.fillStyle = ctx.createPattern(solid('red'), 'repeat')),
    'a blend mode': (ctx) => (ctx.globalCompositeOperation = 'multiply'),
    'no smoothing': (ctx) => (ctx.imageSmoothingEnabled = false),
  })) {
    it(`keep their coverage with ${name}`, () => expectCoverage((ctx) => [setUp(ctx), dots(ctx)], 0.04));
  }

  it('keep it between larger squares', () => {
    const draw = grid(0.25, (ctx, x, y, count) => {
      ctx.fillRect(x, y, 0.05, 0.05);
      if (count % 8 === 0) ctx.fillRect(x < 32 ? 0 : 58, y, 2, 2);
    });
    expectCoverage(draw, 0.04);
  });

  it('keep it as images, circles and outlines', () => {
    const image = solid('red');
    expectCoverage(
      grid(0.5, (ctx, x, y) => ctx.drawImage(image, x, y, 0.1, 0.1)),
      0.04,
    );
    expectCoverage(
      grid(0.5, (ctx, x, y) => [ctx.beginPath(), ctx.arc(x, y, 0.05, 0, 7), ctx.fill()]),
      0.031,
    );
    expectCoverage(
      grid(0.5, (ctx, x, y) => Object.assign(ctx, { lineWidth: 0.01 }).strokeRect(x, y, 0.2, 0.2)),
      0.032,
    );
  });

  it('keep it with an image or a gradient that is clear in its middle or round them', function () {
    // A known fault: in Firefox, such specks get a fifth too much ink.
    if (isFirefox) this.skip();
    const image = blankCanvas(64);
    image.getContext('2d').fillRect(0, 0, 64, 16);
    for (const size of [0.1, 0.4]) {
      const specks = (draw) => grid(0.73, (ctx, x, y) => [ctx.setTransform(size, 0, 0, size, x, y), draw(ctx)]);
      const halo = (ctx) => {
        ctx.fillStyle = ctx.createRadialGradient(0.5, 0.5, 0, 0.5, 0.5, 0.5);
        ['#000', '#0000'].forEach((color, at) => ctx.fillStyle.addColorStop(at, color));
        ctx.fillRect(0, 0, 1, 1);
      };
      const share = (size / 0.73) ** 2;
      expectCoverage(
        specks((ctx) => ctx.drawImage(image, 0, 0, 1, 1)),
        share / 4,
      );
      expectCoverage(specks(halo), (share * Math.PI) / 12);
    }
  });

  it('keep it as the clips of larger shapes and placements', () => {
    const square = (ctx) => ctx.fillRect(-0.05, -0.05, 0.2, 0.2);
    const cell = recorded(square);
    for (const draw of [square, (ctx) => cell.draw(ctx)]) {
      const clipped = (ctx, x, y) => {
        ctx.save();
        ctx.translate(x, y);
        ctx.beginPath();
        ctx.rect(0, 0, 0.1, 0.1);
        ctx.clip();
        draw(ctx);
        ctx.restore();
      };
      expectCoverage(grid(0.5, clipped), 0.04);
    }
  });

  it('keep the colours of a gradient', () => {
    const { data, width } = pixelsOf(replayed((ctx) => dots(Object.assign(ctx, { fillStyle: gradientOn(ctx) }))));
    const sumOf = (x, channel) =>
      Array.from({ length: SIDE }, (_, y) => data[4 * (y * width + x) + channel]).reduce((a, b) => a + b);
    expect(sumOf(5, 0)).to.be.above(3 * sumOf(5, 2));
    expect(sumOf(55, 2)).to.be.above(3 * sumOf(55, 0));
  });
});

describe('lines a hundredth of a pixel thick', () => {
  const line = (ctx, y) => [ctx.beginPath(), ctx.moveTo(-150, y), ctx.lineTo(150, y)];
  for (const angle of [0, 0.5, 1.3]) {
    for (const [name, draw] of Object.entries({
      rectangles: (ctx, y) => ctx.fillRect(-150, y, 300, 0.01),
      strokes: (ctx, y) => [line(ctx, y), Object.assign(ctx, { lineWidth: 0.01 }).stroke()],
      paths: (ctx, y) => [ctx.beginPath(), ctx.rect(-150, y, 300, 0.01), ctx.fill()],
    })) {
      for (const paint of ['a colour', 'a gradient']) {
        it(`keep their coverage as ${name} in ${paint}, turned by ${angle}`, () => {
          const setUp = (ctx) => paint === 'a gradient' && (ctx.fillStyle = ctx.strokeStyle = gradientOn(ctx));
          expectCoverage((ctx) => [setUp(ctx), ctx.rotate(angle), rows(draw)(ctx)], 0.027);
        });
      }
    }
  }
});

it('bars a tenth of a pixel high keep their coverage in one path', () => {
  const bars = (ctx) => {
    for (let y = 0; y < SIDE; y += 2) ctx.rect(0, y, SIDE, 0.1);
    ctx.fill();
  };
  expectCoverage(bars, 0.05);
});

describe('lines a tenth of a pixel thick', () => {
  for (const [dashes, share] of [
    [[], 1],
    [[0.3, 0.9], 0.25],
  ]) {
    it(`keep their coverage with the dashes [${dashes}]`, () => {
      const draw = (ctx) => {
        Object.assign(ctx, { lineWidth: 0.1 }).setLineDash(dashes);
        for (let y = 0; y < SIDE; y += 1.37) {
          ctx.beginPath();
          ctx.moveTo(0, y);
          ctx.lineTo(SIDE, y);
          ctx.stroke();
        }
      };
      expectCoverage(draw, (0.1 * share) / 1.37);
    });
  }
});

describe('text under a pixel high', () => {
  for (const [font, word, method] of [
    ['0.4px sans-serif', 'Words', 'fillText'],
    ['bold 0.4px serif', 'MMM', 'fillText'],
    ['0.7px monospace', '. i', 'fillText'],
    ['0.4px sans-serif', 'Words', 'strokeText'],
  ]) {
    it(`has the ink of the same text at a size that shows: ${method} "${word}" in ${font}`, () => {
      const words = grid(2, (ctx, x, y) => Object.assign(ctx, { font, lineWidth: 0.02 })[method](word, x, y));
      const large = natively((ctx) =>
        Object.assign(ctx, { font: font.replace(/0\.(\d)/, '$10'), lineWidth: 2 })[method](word, 50, 150),
      );
      expectCoverage(words, (coverageOf(large) * 400 * 300) / 200 ** 2);
    });
  }
});

describe('text that is squeezed along one axis', () => {
  for (const [across, down] of [
    [0.002, 0.2],
    [0.2, 0.002],
  ]) {
    it(`keeps its ink at a scale of ${across} by ${down}`, () => {
      const write = (ctx) => Object.assign(ctx, { font: '50px sans-serif' }).fillText('Li', 0, 50);
      const ink = coverageOf(natively(write)) * 400 * 300 * across * down;
      const words = (ctx) => {
        for (let y = -15; y < SIDE; y += 2)
          for (let x = -15; x < SIDE; x += 2) [ctx.setTransform(across, 0, 0, down, x, y), write(ctx)];
      };
      expectCoverage(words, ink / 4);
    });
  }
});
