// Random programs of edits, restyles, placements, labels, moves and exports. The oracle is the same drawing, flattened and made directly on a native context.
// Every frame at a steady view must equal some state of the picture, and no older one than the frame before did.
import { expect, nextFrame } from '@open-wc/testing';
import fc from 'fast-check';
import '../../src/controls/minimap/index.ts';
import { drawChangesAtOnce, drawChangesLate, setPictureBudgets } from '../support/budgets.js';
import { h, mountForPixels, replace } from '../support/element.js';
import { isAccelerated } from '../support/engine.js';
import { slowClock } from '../support/pictures.js';
import { blankCanvas, difference, pixelsOf } from '../support/pixels.js';
import { drawShape, Plan } from '../support/plan.js';
import { seeded } from '../support/random.js';

const [WIDTH, HEIGHT] = [160, 120];
/** A GPU antialiases otherwise than the oracle's software does. With one, every edge stays on whole pixels. */
const HAS_FRACTIONS = !isAccelerated;
const EXPORT_WIDTH = HAS_FRACTIONS ? 200 : 3 * WIDTH;
const FAR = 1e9;
/** Frames within which every program must come to rest. */
const PATIENCE = 600;
const GROUPS = [undefined, 'g', 'h'];

const software = (width, height) => blankCanvas(width, height).getContext('2d', { willReadFrequently: true });

/** What the picture should hold, and what is round it. */
class Model {
  /** The picture holds blocks and cells, and a block holds cells. */
  plan = new Plan(FAR);
  block = new Plan();
  cell = new Plan();
  shapes = this.plan.items;
  /** Where the one label is, if there is one. */
  label = undefined;
  alpha = 1;
  backdropX = 20;
  #random = seeded(1);
  #tags = 0;

  newTag = () => this.#tags++;
  tagAt = (share) => [...this.shapes.keys()][Math.floor(share * (this.shapes.size - 1))];

  newShape(more) {
    const { integer, pick } = this.#random;
    const color = pick(['#d22', '#282', '#22d', 'rgb(240 200 0 / 0.5)']);
    return {
      x: integer(-30, WIDTH + 30),
      y: integer(-30, HEIGHT + 30),
      size: integer(4, 8),
      color,
      group: pick(GROUPS),
      ...more,
    };
  }

  /** A shape for the cell or the block. Its sides lie on whole pixels at every zoom, and so do those of a stamp. */
  newPart(more) {
    const { integer } = this.#random;
    return this.newShape({ x: 4 * integer(0, 3), y: 4 * integer(0, 3), size: 4 * integer(1, 2), ...more });
  }

  newPlacement(plan) {
    const { x, y, group } = this.newShape();
    return { plan, x: x - (x % 4), y: y - (y % 4), group, angle: this.#random.pick([0, 90]) };
  }

  drawBackdrop(ctx, offset) {
    if (this.backdropX !== undefined) drawShape(ctx, { x: this.backdropX, y: 30, size: 50, color: '#0cc' }, offset);
  }

  /** The picture as it is now. */
  state() {
    return { plan: this.plan.frozen(), label: this.label };
  }

  /** The right pixels for a state: one picture, or two if it fades. A cheap picture fades shape by shape, and a costly one as a whole. */
  expected({ plan, label }, { x, y, scale, rotation }, { width, height }, ratio) {
    let toBitmap;
    const drawn = (alpha) => {
      const ctx = software(width, height);
      ctx.rotate((rotation * Math.PI) / 180);
      ctx.scale(scale * ratio, scale * ratio);
      ctx.translate(FAR - x, FAR - y);
      this.drawBackdrop(ctx, 0);
      ctx.globalAlpha = alpha;
      if (alpha > 0) plan.drawFlat(ctx, scale);
      toBitmap = ctx.getTransform();
      return ctx;
    };
    const labelled = (ctx) => {
      const { x, y } = toBitmap.transformPoint(label);
      ctx.setTransform(ratio, 0, 0, ratio, x, y);
      Object.assign(ctx, { globalAlpha: this.alpha, globalCompositeOperation: 'source-over', fillStyle: '#000' });
      if (label) ctx.fillText('Label', 0, 0);
      return ctx;
    };
    if (this.alpha === 1) return [labelled(drawn(1))];
    const whole = Object.assign(software(width, height), { globalCompositeOperation: 'lighter' });
    Object.assign(whole, { globalAlpha: 1 - this.alpha }).drawImage(drawn(0).canvas, 0, 0);
    Object.assign(whole, { globalAlpha: this.alpha }).drawImage(drawn(1).canvas, 0, 0);
    return [whole, drawn(this.alpha)].map(labelled);
  }
}

const differencesOf = (actual, expected) => expected.map((ctx) => difference(pixelsOf(actual), pixelsOf(ctx)));
const isSame = ({ visible, mean }) => visible <= 2 && mean <= 2;

function expectOneOf(actual, expected, message) {
  const found = differencesOf(actual, expected);
  expect(found.some(isSame), `${message}: ${JSON.stringify(found)}`).to.equal(true);
}

/** An element that shows a picture, and the model that it must agree with. */
class World {
  model = new Model();
  picture = this.model.plan.picture;
  #onExport;
  /** The states that the screen's frames have met, from the oldest that may still show. */
  #states = [];
  /** That of the last finished frame, as text, unless it has moved since. */
  #steadyView;
  /** How many unfinished frames have been checked. */
  lateFrames = 0;

  constructor(el, showsChangesAtOnce) {
    Object.assign(this, { el, showsChangesAtOnce });
    el.addEventListener('draw', ({ detail }) => {
      const { context, width } = detail;
      if (!detail.isExport) this.#states.push(this.model.state());
      if (!detail.isExport && this.#steadyView !== JSON.stringify(el.view)) this.#steadyView = undefined;
      this.model.drawBackdrop(context, FAR);
      context.globalAlpha = this.model.alpha;
      this.picture.draw(context);
      if (context.canvas.width === EXPORT_WIDTH) this.#onExport?.(detail, EXPORT_WIDTH / width);
    });
  }

  get isBusy() {
    return this.el.matches(':state(busy)') || this.el.isAnimating;
  }

  expected(state = this.model.state()) {
    const { view, context } = this.el;
    return this.model.expected(state, view, context.canvas, context.pixelRatio);
  }

  put(tag, shape) {
    this.model.plan.put(tag, shape);
  }

  add(count, more) {
    const { model } = this;
    for (let index = 0; index < count; index++) model.plan.add(model.newShape(more), model.newTag());
  }

  /** Puts a square of so many CSS pixels at a point of the screen. */
  putOnScreen(tag, x, y, size) {
    const { el } = this;
    const centre = el.toWorld({ x, y });
    const side = Math.ceil(size / el.scale);
    const [left, top] = [centre.x, centre.y].map((value) => Math.round(value - FAR - side / 2));
    this.put(tag, { x: left, y: top, size: side, color: '#f0f' });
  }

  /** Moves what the listener draws below the picture. */
  moveBackdrop(x) {
    this.model.backdropX = x;
    this.el.requestDraw();
    // Where many shapes blend, the old backdrop is cached with them until there is time to draw them again.
    const plans = [this.model.plan, ...this.#states.map(({ plan }) => plan)];
    const blends = plans.some(({ items }) => [...items.values()].some(({ kind, mode }) => kind || mode));
    if (blends && !this.showsChangesAtOnce) this.#steadyView = undefined;
  }

  async frame() {
    await nextFrame();
    const { el } = this;
    if (!this.isBusy) {
      expectOneOf(el.context, this.expected(), 'a finished frame');
      this.#states = [this.model.state()];
      this.#steadyView = JSON.stringify(el.view);
    } else if (this.#steadyView && this.showsChangesAtOnce) expectOneOf(el.context, this.expected(), 'an edit');
    else if (this.#steadyView) {
      const shown = this.#states.findIndex((state) => differencesOf(el.context, this.expected(state)).some(isSame));
      expect(shown, `the state that a frame shows, of the last ${this.#states.length}`).to.be.at.least(0);
      this.#states.splice(0, shown);
      this.lateFrames++;
    }
  }

  async settle() {
    let isSettled = false;
    void this.el.whenSettled().then(() => (isSettled = true));
    for (let count = 0; !isSettled; count++) {
      expect(count, 'frames until it settles').to.be.below(PATIENCE);
      await this.frame();
    }
    expect(this.isBusy, 'busy once settled').to.equal(false);
    await this.frame();
  }

  /** Exports while shapes stream in. It must show the moment of its first frame. */
  async exportWhileStreaming() {
    let [expected, canvas] = [];
    this.#onExport = ({ view, context }, ratio) =>
      (expected ??= this.model.expected(this.model.state(), view, context.canvas, ratio));
    void this.el.toCanvas({ width: EXPORT_WIDTH }).then((result) => (canvas = result));
    for (let count = 0; !canvas; count++) {
      expect(count, 'frames until an export ends').to.be.below(PATIENCE);
      this.add(2);
      await this.frame();
    }
    expectOneOf(canvas.getContext('2d'), expected, 'an export');
  }
}

/** The arbitrary of a command. `run` gets the world and one value of each of `values`. */
const command = (name, values, run) =>
  fc.tuple(...values).map((given) => ({
    check: () => true,
    run: (_, world) => run(world, ...given),
    toString: () => `${name}(${given.join(', ')})`,
  }));

const integer = (min, max) => fc.noBias(fc.integer({ min, max }));
const share = fc.oneof(
  fc.constant(1),
  integer(0, 100).map((percent) => percent / 100),
);
const [screenX, screenY] = [integer(10, WIDTH - 40), integer(10, HEIGHT - 10)];

const STYLES = [
  null,
  { visible: false },
  { fillStyle: '#f80' },
  { opacity: 0.5 },
  { order: 1 },
  { order: -1, visible: true },
  { minScale: 1.5 },
  { transform: { e: -8, f: 20 } },
];
const style = integer(0, STYLES.length - 1);

const COMMANDS = [
  command(
    'drag',
    [share, screenX, screenY, fc.constantFrom(16, 70), fc.boolean()],
    async (world, at, x, y, size, rests) => {
      const { model } = world;
      if (rests) await world.settle();
      const tag = model.tagAt(at);
      for (let step = 0; step < 4; step++) {
        world.putOnScreen(tag, x + 9 * step, y, size);
        await world.frame();
      }
    },
  ),
  command('edit several', [integer(1, 12), share], (world, count, at) => {
    for (let index = 0; index < count; index++)
      world.put(world.model.tagAt((at + index * 0.07) % 1), world.model.newShape({ size: 25 }));
  }),
  command('remove', [share], ({ model }, at) => {
    const [didRemove, wasThere] = model.plan.remove(model.tagAt(at));
    expect(didRemove).to.equal(wasThere);
  }),
  command('place', [fc.constantFrom('cell', 'block'), fc.constantFrom(1, 40)], ({ model }, name, count) => {
    for (let index = 0; index < count; index++) model.plan.add(model.newPlacement(model[name]), model.newTag());
  }),
  command(
    'edit inside',
    [fc.constantFrom('cell', 'block'), integer(0, 12), integer(0, 2)],
    ({ model }, name, tag, how) => {
      if (how === 0) model[name].remove(tag);
      else model[name].put(tag, model.newPart(how === 2 && { x: 24 }));
    },
  ),
  command(
    'restyle a group',
    [fc.constantFrom('plan', 'plan', 'block', 'cell'), fc.constantFrom('g', 'h'), style],
    ({ model }, name, group, at) => model[name].restyle(group, STYLES[at]),
  ),
  command('restyle tags', [fc.constantFrom(1, 5, 60), share, style], ({ model }, count, at, which) => {
    for (let index = 0; index < count; index++)
      model.plan.restyle(model.tagAt((at + index * 0.013) % 1), STYLES[which]);
  }),
  command('drag by style', [share, fc.boolean()], async (world, at, rests) => {
    if (rests) await world.settle();
    for (let step = 1; step < 5; step++) {
      world.model.plan.restyle(world.model.tagAt(at), { transform: { e: 12 * step, f: -4 * step } });
      await world.frame();
    }
  }),
  command('label', [screenX, screenY], ({ model, picture }, x, y) => {
    model.label = { x, y };
    picture.replace('label', (ctx) => ctx.fillLabel('Label', FAR + x, FAR + y));
  }),
  command('stream', [fc.constantFrom(1, 20, 300)], async (world, count) => {
    for (let step = 0; step < 3; step++) await world.frame(void world.add(count));
  }),
  command('record anew', [fc.constantFrom(30, 1200)], (world, count) => {
    world.model.plan.clear();
    world.model.label = undefined;
    world.add(count);
  }),
  command(
    'blend',
    [fc.constantFrom(1, 1, 300), fc.constantFrom('multiply', 'destination-out', 'clear')],
    (world, count, how) =>
      world.add(count, { size: count > 1 ? 5 : 60, ...(how === 'clear' ? { kind: how } : { mode: how }) }),
  ),
  command(
    'pan',
    [integer(-50, 50), integer(-30, 30), fc.constantFrom(0, 0.25)],
    ({ el }, x, y, part) => void (HAS_FRACTIONS ? el.panBy(x + part, y) : el.panBy(2 * x, 2 * y)),
  ),
  command(
    'zoom',
    [fc.constantFrom(0.75, 1, 2, 6), fc.boolean()],
    ({ el }, scale, animate) =>
      void (HAS_FRACTIONS ? el.zoomTo(scale, { animate, duration: 50 }) : el.zoomTo(scale > 1 ? 2 : 1)),
  ),
  command('turn', [fc.constantFrom(0, 90)], ({ el }, rotation) => void el.rotateTo(rotation)),
  command('fade', [fc.constantFrom(1, 1, 0.4)], ({ model, el }, alpha) => el.requestDraw((model.alpha = alpha))),
  command('move the backdrop', [fc.option(integer(0, 100), { nil: undefined })], (world, x) => world.moveBackdrop(x)),
  command('minimap', [], ({ el }) => void (el.firstChild ? el.firstChild.remove() : el.append(h('far-minimap')))),
  command('export', [], (world) => world.exportWhileStreaming()),
  command('blend low', [share, fc.constantFrom('multiply', 'destination-out', 'difference')], (world, at, mode) =>
    world.put(world.model.tagAt(at / 2), world.model.newShape({ size: 40, mode })),
  ),
  command('animate', [fc.constantFrom('replace', 'restyle'), fc.constantFrom(30, 1000)], async (world, how, count) => {
    const { model } = world;
    await world.settle();
    for (let step = 1; step < 6; step++) {
      for (const tag of [...model.shapes.keys()].slice(0, count)) {
        if (how === 'replace') world.put(tag, model.newShape());
        else model.plan.restyle(tag, { transform: { e: 4 * ((tag + step) % 5), f: 0 } });
      }
      await world.frame();
    }
  }),
  command('frame', [], (world) => world.frame()),
  command('draw now', [], (world) => {
    world.el.drawNow();
    expectOneOf(world.el.context, world.expected(), 'a frame drawn in full');
  }),
];

describe('any program of edits, moves and exports', function () {
  this.timeout(240_000);
  for (const [seed, pixelRatio, clockCost, setPace] of [
    [1, 1, 0, drawChangesAtOnce],
    [2, 2, 3, drawChangesAtOnce],
    [3, 1, 12, drawChangesLate],
    [4, 2, 3, drawChangesLate],
    [5, 1, 6],
  ]) {
    it(`shows whole states in order, ends, and draws what a native context does, seed ${seed}`, async () => {
      let lateFrames = 0;
      setPictureBudgets({ direct: 500, step: 100 });
      setPace?.();
      replace(window, 'devicePixelRatio', pixelRatio);
      if (clockCost) slowClock(clockCost);
      const program = fc.asyncProperty(
        fc.constantFrom(40, 1500, 4000),
        fc.commands(COMMANDS, { maxCommands: 20, size: 'max' }),
        async (count, commands) => {
          const el = await mountForPixels({ width: WIDTH, height: HEIGHT, x: FAR, y: FAR });
          const world = new World(el, setPace === drawChangesAtOnce);
          try {
            const { model } = world;
            for (let index = 0; index < 12; index++) model.cell.add(model.newPart());
            for (const x of [0, 12]) model.block.add({ plan: model.cell, x, y: x, group: 'g' }).add(model.newPart());
            world.add(count);
            model.plan.add(model.newPlacement(model.block), model.newTag());
            await fc.asyncModelRun(() => ({ model: {}, real: world }), commands);
            await world.settle();
          } finally {
            el.remove();
            lateFrames += world.lateFrames;
          }
        },
      );
      await fc.assert(program, { seed, numRuns: 10, endOnFailure: true, includeErrorInReport: true });
      if (setPace === drawChangesLate) expect(lateFrames, 'late frames that were checked').to.be.above(10);
    });
  }
});
