import { expect } from '@open-wc/testing';
import { partsOf } from '../support/controls.js';
import { devtools, frames, inChromium, keyboard, mouse, touch, withFullMouse } from '../support/element.js';
import { editor, VIEWS } from '../support/selection.js';

const SETUPS = [
  ...Object.entries(VIEWS),
  ['for placements', VIEWS['at 1e12'], { isNested: true }],
  ['for placements with y up', VIEWS['with y up'], { isNested: true }],
];
const withShift = (work) => keyboard.holding('Shift', work);

for (const [name, view, options] of SETUPS) {
  describe(`a selection ${name}`, () => {
    it('is clicked, moved and resized where the pointer is', async () => {
      const { el, selection, history, edits, expectInk, handles } = await editor({}, view, options);
      const before = el.view;
      await mouse.click(200, 150);
      expect(selection.selected).to.eql(['b']);
      expect(await handles()).to.eql({
        'top-left': [170, 130],
        top: [200, 130],
        'top-right': [230, 130],
        left: [170, 150],
        right: [230, 150],
        'bottom-left': [170, 170],
        bottom: [200, 170],
        'bottom-right': [230, 170],
        rotate: [200, 102],
      });
      await mouse.drag([200, 150], [180, 160]);
      await expectInk('b', [150, 140, 210, 180]);
      await mouse.drag([212, 181], [252, 201]);
      await expectInk('b', [150, 140, 250, 200]);
      await mouse.drag([200, 140], [190, 120]);
      await expectInk('b', [150, 120, 250, 200]);
      expect([edits(), el.view]).to.eql([['move b', 'resize b', 'resize b'], before]);
      await expectInk('a');
      for (let step = 0; step < 3; step++) history.undo();
      await expectInk('b');
    });

    it('takes in what a marquee touches, and is resized as a whole', async () => {
      const { selection, expectInk } = await editor({}, view, options);
      await withShift(() => mouse.drag([20, 20], [180, 140]));
      expect(selection.selected).to.have.members(['a', 'b']);
      await frames();
      await mouse.drag([230, 115], [135, 115]);
      await expectInk('a', [40, 60, 70, 100]);
      await expectInk('b', [105, 130, 135, 170]);
    });

    if (view['scale-y']) return;
    it('turns about its middle, and is then resized along its own sides', async () => {
      const { select, expectInk, edits } = await editor({}, view, options);
      await select('b');
      await withShift(() => mouse.drag([200, 102], [280, 155]));
      await expectInk('b', [180, 120, 220, 180]);
      await mouse.drag([200, 180], [200, 200]);
      await expectInk('b', [180, 120, 220, 200]);
      expect(edits()).to.eql(['rotate b', 'resize b']);
    });
  });
}

describe('a pointer on a selection', () => {
  it('adds and takes away with shift, and clears on nothing', async () => {
    const { selection, events } = await editor();
    await mouse.click(70, 80);
    await withShift(() => mouse.click(200, 150));
    await withShift(() => mouse.click(330, 80));
    await withShift(() => mouse.click(70, 80));
    await mouse.click(20, 280);
    expect(events.map(({ detail }) => detail.selected.join(''))).to.eql(['a', 'ab', 'abc', 'bc', '']);
    expect(selection.selected).to.eql([]);
  });

  it('moves all that is selected, in one step', async () => {
    const { select, history, expectInk, picture } = await editor();
    await select('a', 'b');
    await mouse.drag([70, 80], [80, 100]);
    await expectInk('b', [180, 150, 240, 190]);
    history.undo();
    expect([picture.styles, history.canUndo]).to.eql([[], false]);
  });

  withFullMouse('pans on nothing, and with any other button', async () => {
    const { el, select, selection, picture } = await editor();
    await select('b');
    await mouse.drag([20, 200], [30, 200]);
    await mouse.drag([210, 150], [220, 150], 'middle');
    expect([el.x, selection.selected, picture.styles]).to.eql([-20, ['b'], []]);
  });

  it('draws a marquee without shift, or never, as the attribute says', async () => {
    const { el, selection } = await editor({ marquee: 'always' });
    await mouse.down(20, 20);
    await mouse.move(320, 70, 2);
    await frames();
    expect(partsOf(selection, 'marquee')[0].getBBox()).to.include({ x: 20, y: 20, width: 300, height: 50 });
    await mouse.up();
    expect([el.x, [...selection.selected].sort()]).to.eql([0, ['a', 'c']]);
    Object.assign(selection, { marquee: 'none', selected: [] });
    await withShift(() => mouse.drag([20, 20], [320, 70]));
    expect(selection.selected).to.eql([]);
  });

  it('keeps a marquee upright on screen in a turned view', async () => {
    const { el, selection } = await editor({ marquee: 'always' });
    await el.setView({ center: { x: 200, y: 150 }, rotation: 30 });
    await mouse.drag([10, 145], [390, 155]);
    expect(selection.selected).to.have.members(['b', 'c']);
  });

  it('keeps the proportions with shift', async () => {
    const { select, expectInk } = await editor();
    await select('b');
    await withShift(() => mouse.drag([230, 170], [290, 175]));
    await expectInk('b', [170, 130, 290, 210]);
  });

  it('snaps the least corner, and the edge that is dragged', async () => {
    const { picture } = await editor({ snap: 25 }, { x: 1e12, y: 1e12 });
    await mouse.drag([200, 150], [222, 140]);
    expect(picture.boundsOf('b')).to.include({ x: 1e12 + 200, y: 1e12 + 125, width: 60 });
    await frames();
    await mouse.drag([260, 145], [292, 145]);
    const { x, width, height } = picture.boundsOf('b');
    [x - 1e12, width, height].forEach((found, at) => expect(found).to.be.closeTo([200, 100, 40][at], 1e-9));
  });

  it('is taken back by Escape', async () => {
    const { select, selection, picture, history, edits } = await editor();
    await select('b');
    for (const from of [
      [200, 150],
      [230, 170],
      [200, 102],
    ]) {
      await mouse.down(...from);
      await mouse.move(280, 200, 2);
      await frames();
      expect(picture.styles).to.have.length(1);
      await keyboard.press('Escape');
      await mouse.move(290, 200);
      await mouse.up();
      expect([picture.styles, history.canUndo, edits(), selection.selected]).to.eql([[], false, [], ['b']]);
    }
  });

  it('leaves a press to the app that claims it', async () => {
    const { el, picture, selection } = await editor();
    await mouse.drag([20, 200], [30, 200]);
    el.addEventListener('press', (event) => event.preventDefault());
    for (const listener of [(event) => event.stopPropagation(), () => {}]) {
      el.addEventListener('press', listener, { once: true });
      await mouse.drag([200, 150], [250, 160]);
    }
    expect([picture.styles, selection.selected]).to.eql([[], []]);
  });

  it('shows what a drag would do by its cursor', async () => {
    const { el, select } = await editor();
    await select('b');
    const cursors = [];
    for (const point of [
      [200, 150],
      [230, 170],
      [200, 130],
    ]) {
      await mouse.move(...point);
      await frames();
      cursors.push(getComputedStyle(el.canvas).cursor);
    }
    expect(cursors).to.eql(['move', 'nwse-resize', 'ns-resize']);
  });

  inChromium('works by finger, which may miss a handle by more', async () => {
    const { selection, expectInk } = await editor();
    await touch.start({ 0: [200, 150] });
    await touch.end();
    expect(selection.selected).to.eql(['b']);
    await touch.start({ 0: [242, 182] });
    await touch.move({ 0: [282, 202] });
    await touch.end();
    await expectInk('b', [170, 130, 270, 190]);
  });

  inChromium('is taken back by a second finger', async () => {
    const { picture, history } = await editor();
    await touch.start({ 0: [200, 150] });
    await touch.move({ 0: [250, 150] });
    expect(picture.styles).to.have.length(1);
    await touch.start({ 0: [250, 150], 1: [50, 250] });
    await touch.end();
    expect([picture.styles, history.canUndo]).to.eql([[], false]);
  });

  inChromium('works by pen', async () => {
    const { expectInk } = await editor();
    const pen = (type, x, buttons) =>
      devtools('Input.dispatchMouseEvent', { type, x, y: 150, buttons, button: 'left', pointerType: 'pen' });
    await pen('mousePressed', 200, 1);
    await pen('mouseMoved', 240, 1);
    await pen('mouseReleased', 240, 0);
    await expectInk('b', [210, 130, 270, 170]);
  });
});
