// Seeded random gestures, as made-up events: thousands of real ones would take minutes.
import { expect } from '@open-wc/testing';
import { fire, firePointer, frames } from '../support/element.js';
import { pixelsOf } from '../support/pixels.js';
import { seeded } from '../support/random.js';
import { BOXES, editor, VIEWS } from '../support/selection.js';

const GESTURES = 60;
const KEYS = ['Enter', 'ArrowLeft', 'ArrowDown', 'ArrowRight', '.', '<', '[', ']', 'Delete'];

const storedOf = (picture) => JSON.stringify(picture.styles.sort(([one], [other]) => one.localeCompare(other)));

Object.entries(VIEWS).forEach(([name, view], seed) => {
  it(`undo and redo restore exactly, after random gestures ${name}`, async () => {
    const { between, pick, chance } = seeded(seed);
    const { el, picture, selection, history, handles, edits } = await editor({}, view, { isNested: seed % 2 });
    const key = (key, init) => fire(el, KeyboardEvent, 'keydown', { key, ...init });
    async function drag([x, y]) {
      const init = { shiftKey: chance(0.3) };
      firePointer(el.canvas, 'down', x, y, init);
      for (let step = 0; step < 2; step++) {
        firePointer(el.canvas, 'move', (x += between(-25, 25)), (y += between(-25, 25)), init);
        await frames(1);
      }
      if (chance(0.15)) key('Escape');
      firePointer(el.canvas, 'up', x, y, init);
    }
    const gestures = [
      async () => drag(pick(Object.values(await handles())) ?? [200, 150]),
      async () => drag((await handles()).rotate ?? [70, 80]),
      () => drag(pick(Object.values(BOXES)).map((side) => side + 15)),
      () => key(pick(KEYS), { shiftKey: chance(0.3), altKey: chance(0.2) }),
      () => (selection.selected = Object.keys(BOXES).filter(() => chance(0.5))),
    ];

    selection.marquee = 'always';
    const states = [storedOf(picture)];
    let at = 0;
    for (let count = 0; count < GESTURES; count++) {
      if (chance(0.2)) {
        const step = at > 0 && (at === states.length - 1 || chance(0.5)) ? -1 : 1;
        key('z', { ctrlKey: true, shiftKey: step > 0 });
        at = Math.min(at + step, states.length - 1);
      } else {
        const before = edits().length;
        selection.snap = pick([0, 0, 5 / el.scale]);
        await pick(gestures)();
        expect(edits().length - before).to.be.at.most(1);
        if (edits().length > before) states.splice(++at, Infinity, storedOf(picture));
      }
      expect(storedOf(picture), `gesture ${count}`).to.equal(states[at]);
    }
    expect(states.length).to.be.above(8);
    for (; history.canUndo; at--) history.undo();
    expect([at, picture.styles]).to.eql([0, []]);
    for (const state of states.slice(1)) {
      history.redo();
      expect(storedOf(picture)).to.equal(state);
    }

    // What is saved looks the same when it is loaded.
    const edited = pixelsOf((await el.toCanvas()).getContext('2d')).data;
    for (const tag in BOXES) picture.restyle(tag, null);
    for (const [tag, style] of JSON.parse(states.at(-1))) picture.restyle(tag, style);
    expect(
      pixelsOf((await el.toCanvas()).getContext('2d')).data.every((level, index) => level === edited[index]),
    ).to.equal(true);
  });
});
