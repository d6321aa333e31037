// Every frame of a costly picture shows one state of it, whole and in order.
import { expect, nextFrame } from '@open-wc/testing';
import { Picture } from '../../src/layers/index.ts';
import {
  countShapes,
  drawChangesAtOnce,
  drawChangesLate,
  lowerPictureBudgets,
  onEachShape,
  setPictureBudgets,
} from '../support/budgets.js';
import { captureErrors, frames, HEIGHT, mountForPixels, replace, WIDTH } from '../support/element.js';
import { confetti, coverageOf, recorded, slowClock } from '../support/pictures.js';
import { pixelAt } from '../support/pixels.js';
import { seeded } from '../support/random.js';

beforeEach(lowerPictureBudgets);

const box =
  (fillStyle, x, y, width, height = width) =>
  (ctx) =>
    Object.assign(ctx, { fillStyle }).fillRect(x, y, width, height);
const squares = (count, more) => confetti({ count, side: 6, ...more });
const colorAt = (el, x, y) => pixelAt(el.context, x, y).join();
/** A colour that tells a step, and the step that a pixel tells. */
const colorOf = (step) => `rgb(${step} 0 255)`;
const stepAt = (el, x, y) => (/^\d+,0,255,255$/.test(colorAt(el, x, y)) ? pixelAt(el.context, x, y)[0] : NaN);

async function settledOn(draw) {
  const el = await mountForPixels();
  el.addEventListener('draw', ({ detail }) => draw(detail.context, detail));
  await el.whenSettled();
  return el;
}

/** Leaves every change to the slices between frames, on a machine so slow that each takes several frames. */
function beSlow() {
  drawChangesLate();
  slowClock(3);
}

/** From now on, time passes only as rectangles are drawn, and so alike on any machine. @param cost Milliseconds for each. */
function clockByRectangles(cost) {
  const clock = { now: performance.now(), cost };
  replace(performance, 'now', () => (clock.now += 0.01));
  onEachShape(() => (clock.now += clock.cost));
  return clock;
}

describe('an animation of all the shapes', () => {
  const COUNT = 6000;
  /** The first shape and the last one, in two corners, tell the step. */
  function drawShape(ctx, tag, step) {
    if (tag === 0) box(colorOf(step), 0, 0, 9)(ctx);
    else if (tag === COUNT - 1) box(colorOf(step), WIDTH - 9, HEIGHT - 9, 9)(ctx);
    else box('#282', 20 + ((7 * tag + step) % 350), 20 + ((13 * tag) % 250), 5)(ctx);
  }
  const everyTag = (visit) => Array.from({ length: COUNT }, (_, tag) => visit(tag));
  const record = (picture, step) => everyTag((tag) => drawShape(Object.assign(picture.context, { tag }), tag, step));
  const MOVES = {
    clear: (picture, step) => [picture.clear(), record(picture, step)],
    replace: (picture, step) => everyTag((tag) => picture.replace(tag, (ctx) => drawShape(ctx, tag, step))),
    restyle: (picture, step) =>
      everyTag((tag) =>
        picture.restyle(tag, tag % (COUNT - 1) ? { transform: { e: step % 9 } } : { fillStyle: colorOf(step) }),
      ),
  };

  /** @returns The steps that the two corners show in each frame. */
  async function animate(move, count, setPace) {
    const picture = new Picture();
    record(picture, 0);
    const el = await settledOn((ctx) => picture.draw(ctx));
    setPace();
    const shown = [];
    for (let step = 1; step <= count; step++) {
      move(picture, step);
      await nextFrame();
      shown.push([stepAt(el, 4, 4), stepAt(el, WIDTH - 4, HEIGHT - 4)]);
    }
    return shown;
  }

  for (const [name, move] of Object.entries(MOVES)) {
    it(`by ${name} shows each step in its frame, if that is quick`, async () => {
      expect(await animate(move, 4, drawChangesAtOnce)).to.deep.equal([1, 2, 3, 4].map((step) => [step, step]));
    });

    it(`by ${name} shows whole steps, in order, and goes on, if it is slow`, async () => {
      const shown = await animate(move, 40, beSlow);
      const steps = shown.map(([first]) => first);
      expect(steps.some(Number.isNaN), 'a blank frame').to.equal(false);
      expect(shown.map(([, last]) => last)).to.deep.equal(steps);
      expect(steps).to.deep.equal(steps.toSorted((a, b) => a - b));
      expect(new Set(steps).size).to.be.within(2, 30);
    });
  }

  it('is current by default, on a machine that draws it in time, and late on one that does not', async () => {
    // Its 6,000 rectangles take 24 ms, and then ten times that.
    const clock = clockByRectangles(0.004);
    const isCurrent = ([shown], at) => shown === at + 1;
    expect((await animate(MOVES.clear, 5, () => {})).every(isCurrent)).to.equal(true);
    clock.cost *= 10;
    expect((await animate(MOVES.clear, 5, () => {})).some(isCurrent)).to.equal(false);
  });
});

it('a jump in leaves nothing of the wider image round the picture', async () => {
  const picture = recorded((ctx) => {
    for (let at = 0; at < 2500; at++)
      [ctx.resetTransform(), ctx.pin(at % 50, Math.floor(at / 50)), ctx.fillRect(-3, -3, 6, 6)];
  });
  const el = await settledOn((ctx) => picture.draw(ctx));
  for (const scale of [0.2, 2]) await el.setView({ x: -20, y: -20, scale }).then(() => el.whenSettled());
  expect([coverageOf(el.context, 40, 40, 90, 90), coverageOf(el.context, 0, 0, 36, HEIGHT)]).to.deep.equal([1, 0]);
});

describe('a change that is quick', () => {
  beforeEach(drawChangesAtOnce);

  it('keeps thirty cars under their bridge', async () => {
    const picture = recorded(squares(8000));
    const drive = (x) => Array.from({ length: 30 }, (_, car) => picture.replace(car, box('#f0f', x, 10 * car, 20, 6)));
    drive(150);
    picture.replace('bridge', box('#0ff', 190, 0, 20, HEIGHT));
    const el = await settledOn((ctx) => picture.draw(ctx));
    for (let x = 175; x < 190; x++) {
      drive(x);
      await nextFrame();
      for (const y of [3, 153, 293])
        expect([colorAt(el, x, y), colorAt(el, 192, y)]).to.deep.equal(['255,0,255,255', '0,255,255,255']);
    }
  });

  it('draws only the shapes near those cars', async () => {
    const [picture, { between }] = [recorded(squares(20_000, { side: 2 })), seeded(1)];
    const drive = () =>
      Array.from({ length: 20 }, (_, car) =>
        picture.replace(car, box('#f0f', between(0, WIDTH), between(0, HEIGHT), 2)),
      );
    drive();
    const el = await settledOn((ctx) => picture.draw(ctx));
    drive();
    expect(countShapes(() => el.drawNow())).to.be.within(500, 5000);
  });
});

describe('a change that is slow', () => {
  /** A square in the middle tells the step that `put` gave it. A whole drawing takes 400 ms, and a repair 10. */
  async function settledOnClock() {
    const picture = recorded(squares(20_000));
    const put = (step) => picture.replace('clock', box(colorOf(step), 196, 146, 8));
    put(0);
    clockByRectangles(0.02);
    return { picture, put, el: await settledOn((ctx) => picture.draw(ctx)) };
  }

  it('of the view lets small edits show at once, and takes none of them back when it is done', async () => {
    const { put, el } = await settledOnClock();
    let step = 0;
    for (const factor of [1.1, 0.8]) {
      const first = step;
      el.zoomBy(factor);
      do {
        put(++step);
        await nextFrame();
        expect(stepAt(el, 200, 150)).to.equal(step);
      } while (el.matches(':state(busy)'));
      expect(step - first, 'frames that the zoom took').to.be.above(3);
    }
  });

  it('of the view does not take back an edit that stood in, though a slow edit follows', async () => {
    const { picture, put, el } = await settledOnClock();
    el.zoomBy(1.1);
    await frames(2);
    await nextFrame(put(1));
    picture.restyle('clock', { order: 1 });
    picture.replace('veil', box('rgb(0 0 0 / 0.1)', 0, 0, WIDTH));
    do {
      expect(stepAt(el, 200, 150)).to.equal(1);
      await nextFrame();
    } while (el.matches(':state(busy)'));
  });

  it('of the view keeps what a cheap frame showed, whatever was cached before', async () => {
    const picture = recorded((ctx) => {
      squares(10_000)(ctx);
      ctx.translate(1000, 0);
      squares(10_000)(ctx);
      box(colorOf(1), -150, 0, 9)(ctx);
    });
    const el = await settledOn((ctx) => picture.draw(ctx));
    await el.setView({ x: 550 }).then(() => el.whenSettled());
    beSlow();
    el.setView({ x: 750 });
    for (let frame = 0; frame < 4; frame++) {
      await nextFrame();
      expect(stepAt(el, 104, 4)).to.equal(1);
    }
  });

  it('that throws leaves the last whole state in place', async () => {
    const picture = recorded(squares(10_000));
    const el = await settledOn((ctx) => picture.draw(ctx));
    const errors = captureErrors();
    let calls = 0;
    onEachShape(() => {
      if (++calls === 2000) throw new Error('out of memory');
    });
    beSlow();
    picture.clear();
    squares(10_001)(picture.context);
    do {
      await nextFrame();
      expect(coverageOf(el.context)).to.be.above(0.9);
    } while (el.matches(':state(busy)'));
    expect([errors.length, calls > 12_000]).to.deep.equal([1, true]);
  });

  for (const [name, count] of [
    ['cheap', 100],
    ['costly', 5000],
  ]) {
    it(`leaves a ${name} picture as it was, until all that takes its place elsewhere is drawn`, async () => {
      const picture = recorded((ctx) => [squares(count, { width: 90 })(ctx), box(colorOf(1), 0, 0, 9)(ctx)]);
      const el = await settledOn((ctx) => picture.draw(ctx));
      beSlow();
      picture.clear();
      picture.context.translate(200, 0);
      squares(10_000, { width: 190 })(picture.context);
      box(colorOf(2), 0, 0, 9)(picture.context);
      const seen = new Set();
      do {
        await nextFrame();
        seen.add(`${stepAt(el, 4, 4)} ${stepAt(el, 204, 4)} ${coverageOf(el.context, 200, 0, 200) > 0}`);
      } while (el.matches(':state(busy)'));
      expect([...seen]).to.deep.equal(['1 NaN false', 'NaN 2 true']);
    });
  }

  for (const labelCount of [10, 5000]) {
    it(`shows ${labelCount} labels and the shapes of one moment`, async () => {
      const picture = recorded(squares(3000, { height: 100 }));
      for (let at = 0; at < labelCount; at++) picture.context.fillLabel('far', at % WIDTH, 100 + (at % 50));
      const put = (step) =>
        picture.replace('clock', (ctx) => {
          box(colorOf(step), 0, 0, WIDTH, 100)(ctx);
          Object.assign(ctx, { font: '60px sans-serif' }).fillLabel('█', 100, 270, { priority: 1 });
        });
      put(0);
      const el = await settledOn((ctx) => picture.draw(ctx));
      beSlow();
      const steps = new Set();
      for (let step = 1; steps.size < 3; step++) {
        put(step % 250);
        await nextFrame();
        expect(stepAt(el, 115, 255)).to.equal(stepAt(el, 4, 4));
        steps.add(stepAt(el, 4, 4));
      }
    });
  }

  it('goes on in each of two pictures that keep changing', async () => {
    const pictures = [new Picture(), new Picture()];
    const record = (step) =>
      pictures.forEach((picture, at) => {
        picture.clear();
        squares(2000, { at: 20 })(picture.context);
        box(colorOf(step), 10 * at, 0, 9)(picture.context);
      });
    record(0);
    const el = await settledOn((ctx) => pictures.forEach((picture) => picture.draw(ctx)));
    beSlow();
    // Each drawing then takes about six steps.
    setPictureBudgets({ step: 200 });
    for (let step = 1; step <= 40; step++) await nextFrame(record(step));
    expect(Math.min(stepAt(el, 4, 4), stepAt(el, 14, 4))).to.be.above(15);
  });

  it('keeps a shape over the specks below it, though it has moved on since', async () => {
    const picture = recorded(confetti({ count: 40_000, side: 0.9, width: 200, height: 40 }));
    picture.replace('top', box(colorOf(1), 0, 0, 40));
    const el = await settledOn((ctx) => picture.draw(ctx));
    beSlow();
    const seen = new Set();
    for (let step = 1; seen.size < 2; step++) {
      const x = 80 * (step % 3);
      picture.restyle('top', { transform: { e: x } });
      await nextFrame();
      const places = [20, 100, 180].filter((at) => stepAt(el, at, 20) === 1);
      expect(places.length).to.equal(1);
      seen.add(places[0]);
    }
  });
});

describe('shapes that blend with the backdrop', () => {
  const multiplied = (ctx) => {
    ctx.save();
    ctx.globalCompositeOperation = 'multiply';
    for (let at = 0; at < 300; at++) box('#ff0', 100 + 10 * (at % 20), 250 + 2 * Math.floor(at / 20), 12, 4)(ctx);
    ctx.restore();
  };
  const others = squares(10_000, { height: 200 });

  for (const [name, parts] of Object.entries({ above: [others, multiplied], below: [multiplied, others] })) {
    it(`stay blended in every frame of a pan and a zoom, ${name} the rest`, async () => {
      const picture = recorded((ctx) => parts.forEach((part) => part(ctx)));
      const el = await settledOn((ctx) => [box('#0ff', -200, 220, 800, 200)(ctx), picture.draw(ctx)]);
      beSlow();
      for (let step = 0; step < 16; step++) {
        if (step < 10) el.panBy(step % 2 ? 3 : 2.5, -1);
        else el.zoomBy(0.97);
        await nextFrame();
        const [inside, beside] = [200, 40].map((x) => el.toScreen({ x, y: 265 }));
        expect([inside, beside].map(({ x, y }) => colorAt(el, x, y))).to.deep.equal(['0,255,0,255', '0,255,255,255']);
      }
    });

    it(`follow a backdrop that another costly picture draws later, ${name} the rest`, async () => {
      const lower = recorded((ctx) => [squares(10_000)(ctx), box('#0ff', 0, 220, WIDTH, 80)(ctx)]);
      const picture = recorded((ctx) => parts.forEach((part) => part(ctx)));
      beSlow();
      const el = await settledOn((ctx) => [lower.draw(ctx), picture.draw(ctx)]);
      expect(colorAt(el, 200, 265)).to.equal('0,255,0,255');
    });

    it(`leave the drawing in place after drawNow and one edit, as erasers ${name} the rest`, async () => {
      const erasers = (ctx) => Array.from({ length: 300 }, (_, at) => ctx.clearRect(at, 250, 1, 9));
      const picture = recorded((ctx) => parts.forEach((part) => (part === others ? part : erasers)(ctx)));
      const el = await mountForPixels();
      el.addEventListener('draw', () => [box('#0ff', 0, 220, WIDTH, 80)(el.context), picture.draw(el.context)]);
      el.drawNow();
      beSlow();
      picture.replace('a', box('#000', 5, 5, 5));
      for (let frame = 0; frame < 6; frame++) {
        await nextFrame();
        expect(coverageOf(el.context, 0, 0, WIDTH, 200)).to.be.above(0.9);
        expect([colorAt(el, 50, 255), colorAt(el, 50, 265)]).to.deep.equal(['0,0,0,0', '0,255,255,255']);
      }
    });
  }
});

describe('an edit in a draw listener, after the picture was drawn', () => {
  for (const count of [10, 5000]) {
    it(`shows among ${count} shapes, as does one that follows from it`, async () => {
      const picture = recorded(squares(count));
      let step = 0;
      const el = await settledOn((ctx) => {
        picture.draw(ctx);
        if (step < 3) picture.replace('a', box(colorOf(++step), 0, 0, 9));
      });
      expect(stepAt(el, 4, 4)).to.equal(3);
    });
  }

  it('brings no frames without end, if every frame makes one', async () => {
    const picture = new Picture();
    let count = 0;
    await settledOn((ctx) => [picture.draw(ctx), picture.replace('a', box(colorOf(++count), 0, 0, 9))]);
    const before = count;
    await frames(10);
    expect(count).to.equal(before);
  });

  it('shows on the screen, if an export makes it', async () => {
    const picture = new Picture();
    const el = await settledOn((ctx, { isExport }) => {
      if (isExport) picture.replace('a', box(colorOf(7), 0, 0, 9));
      picture.draw(ctx);
    });
    await el.toCanvas({});
    await el.whenSettled();
    expect(stepAt(el, 4, 4)).to.equal(7);
  });
});

describe('a costly picture that is seen edge-on', () => {
  for (const squeeze of [Math.cos(Math.PI / 2), 1e-160]) {
    it(`settles, when it is squeezed by ${squeeze}`, async () => {
      const picture = recorded(squares(3000));
      let count = 0;
      await settledOn((ctx) => {
        count++;
        ctx.translate(60.3, 50.7);
        ctx.rotate(0.5);
        ctx.scale(squeeze, 1);
        ctx.rotate(0.3);
        picture.draw(ctx);
      });
      expect(count).to.be.below(8);
    });
  }
});

describe('a first drawing', () => {
  it('shows its progress twice a second, though the canvas is large and its shapes are specks', async () => {
    replace(window, 'devicePixelRatio', 2);
    const el = await mountForPixels({ width: 1280, height: 720 });
    const picture = recorded(confetti({ count: 500_000, side: 0.2, width: 100, height: 100 }));
    // The clock runs only as it is read, so these times are the same on any machine.
    let [now, ink, since] = [performance.now(), 0, performance.now()];
    const waits = [];
    replace(performance, 'now', () => (now += 6));
    el.addEventListener('draw', () => {
      picture.draw(el.context);
      const found = coverageOf(el.context, 0, 0, 200, 200);
      if (found > ink) [ink, since] = [found, now, waits.push(now - since)];
    });
    await el.whenSettled();
    expect(waits.length).to.be.above(3);
    expect(Math.max(...waits.slice(1, -1))).to.be.below(600);
  });
});
