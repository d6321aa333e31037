import { expect } from '@open-wc/testing';
import { emulateMedia, fire, frames, h, inChromium, keyboard, onCleanup } from '../support/element.js';
import { editor, VIEWS } from '../support/selection.js';

for (const [name, view] of Object.entries(VIEWS)) {
  it(`keys select and move by what is on screen, ${name}`, async () => {
    const { el, selection, events, expectInk, select } = await editor({}, view);
    await select();
    const before = el.view;
    await keyboard.press('Enter', ...['Down', 'Up', 'Left', 'Right'].map((way) => `Control+Arrow${way}`));
    expect(events.map(({ detail }) => detail.selected.join())).to.eql(['b', 'd', 'b', 'a', 'c']);
    await keyboard.press('Shift+ArrowDown', 'Shift+ArrowLeft', ...Array(4).fill('ArrowLeft'), 'Alt+Shift+ArrowRight');
    await expectInk('c', [286, 70, 356, 110]);
    await keyboard.press('Escape');
    expect([selection.selected, el.view]).to.eql([[], before]);
  });
}

describe('the keyboard on a selection', () => {
  it('brings a neighbour into view, however far it is', async () => {
    const { el, picture, select, selection } = await editor();
    picture.replace('far', (ctx) => ctx.fillRect(1e15, 70, 20, 20));
    await select('c');
    await keyboard.press('Control+ArrowRight');
    await el.whenSettled();
    expect(selection.selected).to.eql(['far']);
    expect(el.toScreen({ x: 1e15, y: 70 }).x).to.be.within(0, 380);
  });

  it('leaves the arrows to the view while nothing is selected', async () => {
    const { el, select } = await editor();
    await select();
    await keyboard.press('ArrowRight');
    await el.whenSettled();
    expect(el.x).to.be.above(0);
  });

  it('turns, deletes, undoes and redoes', async () => {
    const { select, selection, picture, expectInk } = await editor({}, VIEWS['with y up']);
    await select('b');
    await keyboard.press(...Array(6).fill('.'));
    await expectInk('b', [180, 120, 220, 180]);
    await keyboard.press('Delete');
    expect([picture.styleOf('b').visible, selection.selected]).to.eql([false, []]);
    await keyboard.press('Control+z');
    expect([picture.styleOf('b').visible, selection.selected]).to.eql([undefined, ['b']]);
    await keyboard.press('Control+Shift+z');
    await expectInk('b', null);
    await keyboard.press('Meta+z', 'Control+z', 'Control+y');
    await expectInk('b', [180, 120, 220, 180]);
  });

  it('selects all that shows and can be picked', async () => {
    const { select, selection, picture } = await editor();
    picture.restyle('a', { visible: false });
    picture.restyle('c', { pickable: false });
    await select();
    await keyboard.press('Control+a');
    expect(selection.selected).to.eql(['b', 'd']);
  });

  it('brings to the front, and sends to the back', async () => {
    const { select, picture, history } = await editor();
    picture.restyle('a', { transform: { e: 130, f: 70 } });
    const top = () => picture.pick({ x: 200, y: 150 });
    await select('a');
    const tops = [top()];
    for (const key of ['Control+]', 'Control+[', ']']) await keyboard.press(key).then(() => tops.push(top()));
    history.undo();
    expect([...tops, top()]).to.eql(['b', 'a', 'b', 'a', 'b']);
  });

  it('makes one step of a key that is held', async () => {
    const { el, select, history, picture } = await editor();
    await select('b');
    for (const repeat of [false, true, true, true]) fire(el, KeyboardEvent, 'keydown', { key: 'ArrowRight', repeat });
    expect(picture.boundsOf('b').x).to.equal(174);
    history.undo();
    expect([picture.styles, history.canUndo]).to.eql([[], false]);
  });

  it('leaves the keys of a field in the canvas alone', async () => {
    const { el, select, picture } = await editor();
    await select('b');
    el.appendChild(h('input', { value: 'text' })).focus();
    await keyboard.press('ArrowLeft', 'Delete', 'Backspace');
    expect(picture.styles).to.eql([]);
  });
});

describe('a screen reader', () => {
  it('hears what is selected, and what an edit did', async () => {
    const { selection, select, heard } = await editor();
    selection.describe = (tag) => `<b>Card ${tag}`;
    await select();
    const said = [];
    for (const key of ['Enter', 'ArrowUp', ']', 'Delete', 'Control+z', 'Control+a', 'Escape']) {
      await keyboard.press(key);
      said.push(await heard());
    }
    expect(said).to.eql([
      'Selected <b>Card b',
      'Moved <b>Card b',
      'Brought <b>Card b to the front',
      'Deleted <b>Card b',
      'Undid the change to <b>Card b',
      'Selected 4 shapes',
      'Nothing selected',
    ]);
  });

  it('hears it in any language', async () => {
    const words = { 'selected-label': '{name} valgt', 'shapes-label': '{count} figurer', 'help-label': 'Hjelp' };
    const { el, selection, select, heard } = await editor(words);
    await select('a', 'b', 'c', 'd');
    expect([await heard(), el.getAttribute('aria-description')]).to.eql(['4 figurer valgt', 'Hjelp']);
    selection.remove();
    await frames();
    expect(el.hasAttribute('aria-description')).to.equal(false);
  });

  for (const media of [{ colorScheme: 'light' }, { forcedColors: 'active' }]) {
    inChromium(`meets nothing that axe objects to, with ${JSON.stringify(media)}`, async () => {
      await import('/node_modules/axe-core/axe.min.js');
      await emulateMedia(media);
      onCleanup(() => emulateMedia({ colorScheme: null, forcedColors: null }));
      const { el, select } = await editor();
      await select('a', 'b');
      const { violations, passes } = await window.axe.run(el);
      expect([violations.map(({ id }) => id), passes.length > 5]).to.eql([[], true]);
    });
  }
});
