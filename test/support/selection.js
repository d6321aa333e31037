import { expect } from '@open-wc/testing';
import '../../src/controls/selection/index.ts';
import { offsetFrom } from '../../src/index.ts';
import { History, Picture } from '../../src/layers/index.ts';
import { middleOf, partsOf } from './controls.js';
import { frames, h, mount, record } from './element.js';
import { blankCanvas, inkBox } from './pixels.js';

/** Left, top, right and bottom, in CSS pixels of the first view. */
export const BOXES = {
  a: [40, 60, 100, 100],
  b: [170, 130, 230, 170],
  c: [300, 60, 360, 100],
  d: [170, 230, 230, 270],
};
const COLORS = { a: [255, 0, 0], b: [0, 255, 0], c: [0, 0, 255], d: [0, 0, 0] };

/** Views in which the boxes are drawn to look the same. */
export const VIEWS = {
  'at the origin': {},
  'at 1e12': { x: 1e12, y: -1e12, scale: 4 },
  'at 1e24': { x: '1000000000000000000000007', y: '-3000000000000000000000001', scale: 0.5 },
  'deep in a zoom': { x: '0.3', y: '0.7', scale: 1e20 },
  'a quarter turned': { x: 1e12, rotation: 90 },
  'with two scales': { x: 1e12, scale: 1e-3, 'scale-y': 50 },
  'with y up': { y: 1e12, 'y-up': '' },
};

/** A canvas that shows the four boxes, with a `<far-selection>`. @param isNested Whether they are placements. */
export async function editor(own = {}, attributes = {}, { isNested } = {}) {
  const selection = h('far-selection', own);
  const el = await mount({ 'double-tap': 'none', ...attributes }, selection);
  const [picture, history] = [new Picture(), new History()];
  for (const [tag, [left, top, right, bottom]] of Object.entries(BOXES)) {
    const [from, to] = [el.toWorld({ x: left, y: top }), el.toWorld({ x: right, y: bottom })];
    const { x: width, y: height } = offsetFrom(from, to);
    const fill = (ctx, ...size) => Object.assign(ctx, { fillStyle: `rgb(${COLORS[tag]})` }).fillRect(0, 0, ...size);
    picture.replace(tag, (ctx) => {
      ctx.translate(from.exactX, from.exactY);
      if (!isNested) return fill(ctx, width, height);
      const inner = new Picture();
      inner.replace('inner', (context) => fill(context, 1, 1));
      ctx.scale(width, height);
      inner.draw(ctx);
    });
  }
  el.addEventListener('draw', () => picture.draw(el.context));
  Object.assign(selection, { picture, history });
  await el.whenSettled();
  await frames();
  const events = record(selection, ['selectedchange', 'beforeedit', 'edit']);
  const edits = () => events.filter(({ type }) => type === 'edit').map(({ detail }) => `${detail.type} ${detail.tags}`);

  /** Checks the box round the pixels that have a tag's colour. */
  async function expectInk(tag, expected = BOXES[tag]) {
    await el.whenSettled();
    const pixels = el.context.getImageData(0, 0, el.canvas.width, el.canvas.height);
    for (let at = 0; at < pixels.data.length; at += 4)
      if (COLORS[tag].some((level, channel) => Math.abs(pixels.data[at + channel] - level) > 60))
        pixels.data[at + 3] = 0;
    const ctx = blankCanvas(pixels.width, pixels.height).getContext('2d');
    ctx.putImageData(pixels, 0, 0);
    const found = inkBox(ctx);
    if (!expected) return expect(found[0], `${tag} shows`).to.equal(Infinity);
    found.forEach((side, at) => expect(side, `${tag} is at ${found}`).to.be.closeTo(expected[at], 1));
  }

  /** The names of the handles that show, and where. */
  async function handles() {
    await frames();
    const shown = partsOf(selection, 'handle').filter((part) => !part.hidden);
    return Object.fromEntries(shown.map((part) => [part.part[1], middleOf(part)]));
  }

  async function select(...tags) {
    selection.selected = tags;
    el.focus();
    await frames();
  }

  async function heard() {
    await frames();
    return selection.shadowRoot.querySelector('[role=status]').textContent;
  }

  return { el, selection, picture, history, events, edits, expectInk, handles, select, heard };
}
