import { expect } from '@open-wc/testing';
import { History } from '../../src/layers/index.ts';

describe('a history', () => {
  const appending = (list, item, bytes) => ({ redo: () => list.push(item), undo: () => list.pop(), bytes });
  const undoAll = (history) => (history.undo() ? 1 + undoAll(history) : 0);

  it('runs, undoes and redoes commands, and forgets the redo steps at a new one', () => {
    const [history, list, states] = [new History(), [], []];
    history.addEventListener('change', () => states.push(`${list.join('')} ${+history.canUndo}${+history.canRedo}`));
    history.run(appending(list, 'a'));
    history.run(appending(list, 'b'));
    undoAll(history);
    history.redo();
    history.run(appending(list, 'c'));
    expect([history.redo(), states]).to.eql([false, ['a 10', 'ab 10', 'a 11', ' 01', 'a 11', 'ac 10']]);
  });

  it('is bounded in count and in bytes', () => {
    const [byCount, byBytes] = [new History({ maxSteps: 3 }), new History({ maxBytes: 250 })];
    for (let step = 0; step < 9; step++)
      for (const history of [byCount, byBytes]) history.run(appending([], step, 100));
    expect([byBytes.bytes, undoAll(byCount), undoAll(byBytes)]).to.eql([200, 3, 2]);
  });

  it('keeps a step whose undo throws, and refuses what is no command', () => {
    const history = new History();
    history.push({ redo() {}, undo: () => null.broken });
    expect(() => history.undo()).to.throw(TypeError);
    expect([history.canUndo, history.canRedo]).to.eql([true, false]);
    expect(() => history.run({ redo() {} })).to.throw(TypeError, /undo and redo/);
    expect(() => new History({ maxSteps: 0 })).to.throw(RangeError, /maxSteps/);
  });
});
