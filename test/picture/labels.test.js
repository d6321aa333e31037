import { expect } from '@open-wc/testing';
import { Picture } from '../../src/layers/index.ts';
import { HEIGHT, replace, WIDTH } from '../support/element.js';
import { natively, recorded, showing } from '../support/pictures.js';
import { expectSamePicture, farContext, inkBox, isBlank, pixelAt } from '../support/pixels.js';
import { gridOf, Plan } from '../support/plan.js';
import { seeded } from '../support/random.js';

const FONT = '14px sans-serif';
const labelled = (draw) => recorded((ctx) => draw(Object.assign(ctx, { font: FONT })));

/** The texts that `work` fills on any native context, each with its box. */
function textsIn(work) {
  const [{ prototype }, texts] = [CanvasRenderingContext2D, []];
  const { fillText } = prototype;
  prototype.fillText = function (text, ...place) {
    const { x, y } = this.getTransform().transformPoint({ x: place[0], y: place[1] });
    const { width, fontBoundingBoxAscent: above, fontBoundingBoxDescent: below } = this.measureText(text);
    texts.push({ text, left: x, right: x + width, top: y - above, bottom: y + below });
    fillText.call(this, text, ...place);
  };
  try {
    work();
  } finally {
    prototype.fillText = fillText;
  }
  return texts;
}

const boxesOf = (picture, view) => textsIn(() => picture.draw(farContext(view, 300)));
const namesOf = (picture, view) => boxesOf(picture, view).map(({ text }) => text);
const overlap = (a, b) =>
  a.left < b.right - 0.01 && b.left < a.right - 0.01 && a.top < b.bottom - 0.01 && b.top < a.bottom - 0.01;
const countOverlaps = (boxes) =>
  boxes.filter((box, at) => boxes.some((other, index) => index < at && overlap(box, other))).length;

describe('a label', () => {
  it('is upright and in CSS pixels above all shapes, far out, in any view and in exports', async () => {
    replace(window, 'devicePixelRatio', 2);
    const far = 10n ** 20n;
    const picture = labelled((ctx) => {
      ctx.save();
      Object.assign(ctx, { fillStyle: 'blue', textAlign: 'center', textBaseline: 'top' });
      ctx.fillLabel('Label', far, far, { halo: 'red', offset: { x: 5, y: -8 } });
      ctx.restore();
      ctx.translate(far, far);
      Object.assign(ctx, { fillStyle: 'white' }).fillRect(-1e6, -1e6, 2e6, 2e6);
    });
    const el = await showing(picture, { 'y-up': '' });
    el.setView({ center: { x: far, y: far }, scale: 30, scaleY: 0.5, rotation: 70 });
    await el.whenSettled();
    const expected = natively((ctx) => {
      Object.assign(ctx.canvas, { width: 2 * WIDTH, height: 2 * HEIGHT });
      ctx.scale(2, 2);
      Object.assign(ctx, { fillStyle: 'white' }).fillRect(0, 0, WIDTH, HEIGHT);
      Object.assign(ctx, { font: FONT, textAlign: 'center', textBaseline: 'top', lineJoin: 'round' });
      Object.assign(ctx, { strokeStyle: 'red', lineWidth: 3 }).strokeText('Label', 205, 142);
      Object.assign(ctx, { fillStyle: 'blue' }).fillText('Label', 205, 142);
    });
    expectSamePicture(el.context, expected);
    expectSamePicture((await el.toCanvas({})).getContext('2d'), expected);
  });

  it('gives way to one of higher priority, or to an earlier one, but not to one that is left out', () => {
    const picture = labelled((ctx) => {
      ctx.fillLabel('first', 10, 20);
      ctx.fillLabel('second', 30, 20);
      ctx.fillLabel('third', 60, 20);
      ctx.fillLabel('low', 10, 60);
      ctx.fillLabel('high', 20, 64, { priority: 1 });
    });
    expect(namesOf(picture)).to.have.members(['first', 'third', 'high']);
    expect(namesOf(picture, { scale: 4 })).to.have.members(['first', 'second', 'third', 'low', 'high']);
  });

  it('follows its tag and its group: styles, replace, remove, picks and bounds', () => {
    const picture = labelled((ctx) => {
      Object.assign(ctx, { tag: 'a', group: 'names' }).fillLabel('█', 20, 20);
      Object.assign(ctx, { tag: 'b', group: undefined }).fillLabel('below', 20, 20);
    });
    picture.restyle('a', { fillStyle: 'red', opacity: 0.6, transform: { e: 2 } });
    const ctx = farContext();
    picture.draw(ctx);
    expect(pixelAt(ctx, 26, 15)[0], 'red').to.be.above(250);
    expect(pixelAt(ctx, 26, 15)[3], 'alpha').to.equal(153);
    picture.restyle('other', { fillStyle: 'blue' });
    expect(picture.hit({ x: 26, y: 15 })).to.include({ tag: 'a', group: 'names' });
    expect(picture.boundsOf('a')).to.deep.equal({ x: 22, y: 20, exactX: '22', exactY: '20', width: 0, height: 0 });
    picture.restyle('names', { minScale: 2 });
    expect(namesOf(picture)).to.deep.equal(['below']);
    picture.replace('b', (ctx) => ctx.fillLabel('new', 50, 50));
    expect(namesOf(picture, { scale: 2 })).to.deep.equal(['█', 'new']);
    expect(picture.remove('b')).to.equal(true);
    expect(picture.pick({ x: 52, y: 48 })).to.equal(undefined);
    expect(picture.length).to.equal(1);
    picture.clear();
    expect(namesOf(picture, { scale: 2 })).to.deep.equal([]);
  });

  it('slides within its rectangle, is cut with an ellipsis, and is left out without room', () => {
    const [start, name] = [10n ** 18n, 'A long name'];
    const picture = labelled((ctx) =>
      ctx.fillLabel(name, start, 15, { within: { x: start, y: 0, width: 1e15, height: 20 } }),
    );
    const end = start + 10n ** 15n;
    expect(boxesOf(picture, { x: start - 50n })[0]).to.include({ text: name, left: 50 });
    expect(boxesOf(picture, { x: start + 10n ** 14n })[0].left).to.be.closeTo(0, 0.01);
    const [cut] = boxesOf(picture, { x: end - 55n });
    expect(cut.text).to.match(/^A lo(ng?)?…$/);
    expect(cut.right).to.be.within(40, 55.01);
    expect(namesOf(picture, { x: end - 10n }), 'too narrow').to.deep.equal([]);
    expect(namesOf(picture, { x: start, scale: 0.5 }), 'too low').to.deep.equal([]);
  });

  it('stays within a rectangle that is turned', () => {
    const within = { x: 0, y: 0, width: 200, height: 60 };
    const picture = labelled((ctx) => [
      ctx.translate(60, 20),
      ctx.rotate(0.6),
      ctx.fillLabel('Name', 0, 0, { within }),
    ]);
    const [{ left, top, right, bottom }] = boxesOf(picture);
    const toUser = new DOMMatrix()
      .translate(60, 20)
      .rotate((0.6 * 180) / Math.PI)
      .inverse();
    const corners = [left, right].flatMap((x) => [top, bottom].map((y) => toUser.transformPoint({ x, y })));
    expect(Math.min(...corners.map(({ x }) => x))).to.be.closeTo(0, 0.01);
    expect(Math.min(...corners.map(({ y }) => y))).to.be.closeTo(0, 0.01);
    expect(Math.max(...corners.map(({ y }) => y))).to.be.below(60);
  });

  it('is left out where a clip hides its anchor, and is cut by clips', () => {
    const picture = labelled((ctx) => {
      ctx.rect(0, 0, 50, 50);
      ctx.clip();
      ctx.fillLabel('outside', 60, 20);
      ctx.fillLabel('██████', 10, 40);
    });
    expect(namesOf(picture)).to.deep.equal(['██████']);
    const ctx = farContext();
    ctx.rect(0, 0, 30, 120);
    ctx.clip();
    picture.draw(ctx);
    expect(inkBox(ctx)[2]).to.equal(30);
    const [outer, whole] = [recorded((inner) => picture.draw(Object.assign(inner, { tag: 'cell' }))), farContext()];
    outer.draw(whole);
    expect(inkBox(whole)[2]).to.equal(50);
    expect([45, 55].map((x) => outer.pick({ x, y: 35 }))).to.deep.equal(['cell', undefined]);
  });

  it('refuses bad options, and records nothing', () => {
    const picture = new Picture();
    const label = (options) => () => picture.context.fillLabel('a', 10, 10, options);
    expect(label({ priority: 'high' })).to.throw(TypeError, /priority: "high" is not a number/);
    expect(label({ halo: 'glow' })).to.throw(TypeError, /halo: "glow" is not a colour/);
    expect(label({ within: { x: 0, y: 0, width: -1, height: 1 } })).to.throw(RangeError, /within width/);
    expect(label({ offset: { x: NaN } })).to.throw(TypeError, /offset.x/);
    expect(label({ prio: 1 })).to.throw(TypeError, /"prio" is not one of/);
    picture.context.fillLabel('a', NaN, 10);
    const ctx = farContext();
    picture.draw(ctx);
    expect([picture.length, isBlank(ctx)]).to.deep.equal([0, true]);
  });
});

describe('many labels', () => {
  for (const count of [1500, 30_000]) {
    it(`never overlap, fill the view, and don't flicker in a pan: ${count}`, async () => {
      const { between } = seeded(count);
      const picture = labelled((ctx) => {
        for (let at = 0; at < count; at++)
          ctx.fillLabel(`n${at}`, between(0, 1600), between(0, HEIGHT), { priority: at % 3 });
      });
      const el = await showing(picture);
      await el.whenSettled();
      let before;
      for (let x = 0; x < 1000; x += 37) {
        el.x = x;
        const boxes = textsIn(() => el.drawNow());
        expect(countOverlaps(boxes)).to.equal(0);
        expect(boxes.length).to.be.above(50);
        const namesIn = (all, shift) =>
          all.filter(({ left, right }) => right - shift > 0 && left - shift < WIDTH - 37).map(({ text }) => text);
        if (before) expect(namesIn(boxes, 0), `at ${x}`).to.have.members(namesIn(before, 37));
        before = boxes;
      }
    });
  }

  it('in nested pictures keep apart from those outside, in the order of recording', () => {
    const cell = labelled((ctx) => Object.assign(ctx, { group: 'names' }).fillLabel('inner', 10, 20));
    const top = labelled((ctx) => {
      Object.assign(ctx, { tag: 'first' }).fillLabel('before', 10, 20);
      ctx.tag = undefined;
      for (const y of [0, 50]) [ctx.setTransform(1, 0, 0, 1, 0, y), cell.draw(ctx)];
      ctx.fillLabel('after', 10, 20);
    });
    top.replace('first', (ctx) => ctx.fillLabel('before', 10, 20));
    expect(namesOf(top)).to.deep.equal(['before', 'inner']);
    top.restyle('names', { visible: false });
    expect(namesOf(top)).to.deep.equal(['before', 'after']);
  });

  it('far from the view keep apart after a jump to them', async () => {
    const far = 10n ** 20n;
    const el = await showing(labelled((ctx) => [20n, 50n, 80n].forEach((y) => ctx.fillLabel('far', far, far + y))));
    await el.whenSettled();
    el.setView({ x: far, y: far });
    expect(textsIn(() => el.drawNow())).to.have.length(3);
  });

  it('are chosen from a billion', () => {
    const cell = new Plan();
    Object.assign(cell.picture.context, { font: FONT }).fillLabel('cell', 0, 0);
    cell.picture.context.fillLabel('pin', 0, 0.5, { within: { x: 0, y: 0.2, width: 0.5, height: 0.5 } });
    const top = [1, 32, 1024].reduce((inner, pitch) => gridOf(inner, 32, 32, pitch), cell);
    const boxes = boxesOf(top.picture, { scale: 300 / 32 ** 3 });
    expect(boxes.length).to.be.above(100);
    expect(countOverlaps(boxes)).to.equal(0);
    expect(namesOf(top.picture, { scale: 100 })).to.include('pin');
  });
});
