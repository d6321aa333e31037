import { expect } from '@open-wc/testing';
import { partsOf } from '../support/controls.js';
import { captureErrors, captureWarnings, frames, h, keyboard, mount, mouse, until } from '../support/element.js';
import { recorded } from '../support/pictures.js';
import { editor } from '../support/selection.js';

describe('<far-selection>', () => {
  it('lets go of a tag that the app removes or hides, and not of one that it replaces', async () => {
    const { picture, selection, select, handles, events } = await editor();
    await select('a', 'b', 'c');
    picture.remove('a');
    picture.restyle('c', { visible: false });
    picture.replace('b', (ctx) => ctx.fillRect(100, 100, 50, 50));
    expect((await handles())['bottom-right']).to.eql([150, 150]);
    expect([selection.selected, events.at(-1).detail.selected]).to.eql([['b'], ['b']]);
    picture.clear();
    expect([await handles(), selection.selected]).to.eql([{}, []]);
  });

  it('gives no style to a tag that is removed during a drag, or before an undo', async () => {
    const { picture, selection, select, history } = await editor();
    await select('a', 'b', 'c');
    await mouse.down(200, 150);
    await mouse.move(220, 150, 2);
    picture.remove('a');
    await mouse.move(240, 150, 2);
    await mouse.up();
    expect(picture.styles.map(([tag]) => tag)).to.eql(['b', 'c']);
    picture.remove('b');
    history.undo();
    history.redo();
    await frames();
    expect([picture.styles.map(([tag]) => tag), selection.selected]).to.eql([['c'], ['c']]);
  });

  it("keeps the app's own members of a style through undo", async () => {
    const { picture, history } = await editor();
    await mouse.drag([200, 150], [220, 150]);
    picture.restyle('b', { opacity: 0.5 });
    history.undo();
    expect(picture.styles).to.eql([['b', { opacity: 0.5 }]]);
  });

  it('asks before each edit', async () => {
    const { picture, selection, select, events, history } = await editor();
    await select('b');
    selection.addEventListener('beforeedit', (event) => event.preventDefault());
    await mouse.drag([200, 150], [220, 150]);
    await mouse.drag([230, 170], [250, 190]);
    await keyboard.press('.', ']', 'Delete');
    expect(events.slice(1).map(({ type, detail }) => `${type} ${detail.type} ${detail.tags}`)).to.eql(
      ['move', 'resize', 'rotate', 'order', 'delete'].map((type) => `beforeedit ${type} b`),
    );
    expect([picture.styles, history.canUndo]).to.eql([[], false]);
  });

  it('tells of an undo once the history has moved on, and records what a listener then does', async () => {
    const { picture, selection, history } = await editor();
    await mouse.drag([200, 150], [220, 150]);
    const seen = [];
    selection.addEventListener('edit', ({ detail: { type } }) => {
      seen.push([type, history.canUndo, history.canRedo]);
      if (type === 'undo' && seen.length === 1) selection.bringToFront();
    });
    history.undo();
    history.undo();
    expect(seen).to.eql([
      ['undo', false, true],
      ['order', true, false],
      ['undo', false, true],
    ]);
    expect(picture.styles).to.eql([]);
  });

  it('lets a listener edit, or remove it, as a drag begins', async () => {
    const { picture, selection, edits } = await editor();
    const errors = captureErrors();
    selection.addEventListener('beforeedit', ({ detail }) => detail.type === 'move' && selection.bringToFront());
    await mouse.drag([200, 150], [220, 150]);
    selection.addEventListener('selectedchange', () => selection.remove());
    await mouse.drag([70, 80], [90, 80]);
    expect([errors, edits(), picture.styles.length]).to.eql([[], ['order b', 'move b'], 1]);
  });

  it('drags what a listener adds to the selection', async () => {
    const { selection, edits } = await editor();
    selection.addEventListener('selectedchange', () => (selection.selected = ['a', 'b']));
    await mouse.drag([200, 150], [220, 150]);
    expect(edits()).to.eql(['move a,b']);
  });

  it('ends a drag whose tags are all removed', async () => {
    const { picture, history, handles, edits } = await editor();
    await mouse.down(200, 150);
    await mouse.move(220, 150, 2);
    picture.remove('b');
    await mouse.move(240, 150, 2);
    expect(await handles()).to.eql({});
    await mouse.up();
    expect([edits(), history.canUndo]).to.eql([[], false]);
  });

  it('has its handles in place after a drag that came to nothing', async () => {
    const { picture, handles } = await editor({ snap: 10 });
    await mouse.down(200, 150);
    await mouse.move(280, 150, 2);
    picture.restyle('a', { opacity: 0.5 });
    await frames();
    await mouse.move(201, 150, 2);
    await mouse.up();
    expect((await handles()).left).to.eql([170, 150]);
  });

  it('lets go of a tag that is locked, and takes no `undefined`', async () => {
    const { picture, selection, select } = await editor();
    await select('a', undefined, 'b');
    expect(selection.selected).to.eql(['a', 'b']);
    picture.restyle('a', { pickable: false });
    await frames();
    expect(selection.selected).to.eql(['b']);
  });

  it('finds and marks a tag that is only a label', async () => {
    const { el, picture, selection, select } = await editor({ marquee: 'always' });
    picture.replace('label', (ctx) => ctx.fillLabel('Oslo', 300, 150));
    await el.whenSettled();
    await mouse.drag([280, 130], [350, 180]);
    await frames();
    expect([selection.selected, partsOf(selection, 'box')[0].getBBox().width]).to.eql([['label'], 28]);
    await select('b');
    await keyboard.press('Control+ArrowRight');
    expect(selection.selected).to.eql(['label']);
    selection.selectAll();
    expect(selection.selected).to.have.length(5);
  });

  it('keeps the handle that rotates, and what the arrows move, in reach', async () => {
    const { el, select, handles } = await editor();
    await select('a');
    await keyboard.press(...Array(5).fill('Shift+ArrowUp'));
    expect([(await handles()).rotate, el.y]).to.eql([[70, 78], 0]);
    await keyboard.press(...Array(6).fill('Shift+ArrowUp'));
    await el.whenSettled();
    expect((await handles()).top[1]).to.be.within(0, 20);
  });

  it('takes away what its attributes name', async () => {
    const { el, picture, selection, select, handles } = await editor({ 'no-resize': '' });
    await select('b');
    expect(await handles()).to.have.keys('rotate');
    Object.assign(selection, { noResize: false, noRotate: true });
    expect(Object.keys(await handles())).to.have.length(8);
    selection.readonly = true;
    expect(await handles()).to.eql({});
    await mouse.click(70, 80);
    await keyboard.press('Delete', ']');
    await mouse.drag([70, 80], [90, 80]);
    selection.deleteSelected();
    expect([selection.selected, picture.styles, el.x]).to.eql([['a'], [], -20]);
  });

  it('follows the view, and is in no export', async () => {
    const { el, select, handles } = await editor();
    const before = (await el.toCanvas({ controls: true })).toDataURL();
    await select('b');
    expect((await el.toCanvas({ controls: true })).toDataURL()).to.equal(before);
    await el.setView({ x: 100, y: 100, scale: 2 });
    expect((await handles())['top-left']).to.eql([140, 60]);
  });

  it('takes back a gesture when it is removed, or when the app undoes', async () => {
    const { el, picture, selection, history } = await editor();
    for (const interrupt of [() => history.undo(), () => selection.remove()]) {
      await mouse.down(200, 150);
      await mouse.move(250, 150, 2);
      await frames();
      expect(picture.styles).to.have.length(1);
      interrupt();
      await mouse.move(260, 150);
      await mouse.up();
      expect(picture.styles).to.eql([]);
    }
    await mouse.drag([200, 150], [250, 150]);
    expect(el.x).to.equal(-50);
  });

  it('warns of bad values, and keeps what it has', async () => {
    const { picture, selection, history, select } = await editor({ snap: 5 });
    await select('a');
    const warnings = captureWarnings();
    Object.assign(selection, { picture: {}, history: 3, selected: 'b', snap: -1 });
    expect(warnings.join()).to.match(/picture.*history.*selected.*snap/s);
    expect(selection).to.deep.include({ picture, history, selected: ['a'], snap: 5 });
  });

  it('selects a great many between frames', async () => {
    const picture = recorded((ctx) => {
      for (let tag = 0; tag < 60_000; tag++)
        Object.assign(ctx, { tag }).fillRect(50 + (tag % 300), 50 + tag / 300, 1, 1);
    });
    const selection = Object.assign(h('far-selection', { marquee: 'always' }), { picture });
    await mount({}, selection);
    await mouse.drag([20, 20], [199.5, 280]);
    await until(() => selection.selected.length > 0);
    expect(selection.selected.length).to.be.closeTo(30_000, 200);
    expect(selection.selected.every((tag) => tag % 300 <= 150)).to.equal(true);
  });
});
