import { expect } from '@open-wc/testing';
import { captureErrors, frames, mount } from '../support/element.js';
import { alphaAt, pixelAt } from '../support/pixels.js';

describe('passes', () => {
  it('run by phase, then order, then as added, with the draw event among them', async () => {
    const el = await mount();
    const log = [];
    const add = (name, settings) => el.addPass({ name, ...settings, draw: () => log.push(name) });
    add('screen', { phase: 'screen', order: -9 });
    add('late', { order: 1 });
    add('first tie');
    add('second tie');
    add('early', { order: -1 });
    add('after', { phase: 'afterWorld' });
    add('off', { enabled: () => false });
    const before = add('before', { phase: 'beforeWorld', order: 9 });
    el.addEventListener('draw', () => log.push('event'));
    await frames();
    expect(log.splice(0)).to.eql(['before', 'early', 'event', 'first tie', 'second tie', 'late', 'after', 'screen']);
    expect(el.passes.map(({ name }) => name).slice(0, 3)).to.eql(['before', 'early', 'first tie']);
    before.enabled = false;
    expect([el.removePass('early'), el.removePass('early')]).to.eql([true, false]);
    await frames();
    expect(log[0]).to.equal('event');
  });

  it("are kept from each other's state and errors, in world and screen space", async () => {
    const [el, errors] = [await mount({ x: 1e12, scale: 2 }), captureErrors()];
    el.addPass({
      name: 'broken',
      phase: 'beforeWorld',
      draw(ctx) {
        Object.assign(ctx, { fillStyle: 'red' }).clip();
        ctx.fillRect(1e12, 0, 99, 99);
        ctx.save();
        throw new Error('Broken');
      },
    });
    el.addPass({ name: 'world', draw: (ctx, { view }) => ctx.fillRect(view.x + 10, 0, 5, 5) });
    el.addPass({ name: 'screen', phase: 'screen', draw: (ctx) => ctx.fillRect(50, 0, 5, 5) });
    el.drawNow();
    expect([errors.length, pixelAt(el.context, 29, 9)]).to.eql([1, [0, 0, 0, 255]]);
    expect([19, 54, 55].map((x) => alphaAt(el.context, x, 1))).to.eql([0, 255, 0]);
  });

  it('refuse what is not a pass, with the cause', async () => {
    const el = await mount();
    const draw = () => {};
    el.addPass({ name: 'grid', draw });
    expect(() => el.addPass({ name: 'grid', draw })).to.throw(TypeError, /"grid" is already in use/);
    expect(() => el.addPass({ name: 'a', phase: 'top', draw })).to.throw(TypeError, /phase: "top"/);
    expect(() => el.addPass({ name: 'a' })).to.throw(TypeError, /draw: undefined/);
    expect(el.passes.length).to.equal(1);
  });
});

describe('plugins', () => {
  function noisy(name, log, finish = () => {}) {
    return {
      name,
      install(el) {
        el.addPass({ name, draw: () => log.push(`${name} pass`) });
        el.addEventListener('draw', () => log.push(`${name} listener`));
        finish(el);
      },
      uninstall: () => log.push(`${name} uninstalled`),
    };
  }

  it('install, and leave nothing when uninstalled', async () => {
    const [el, log] = [await mount(), []];
    const plugin = noisy('a', log);
    expect([el.use(plugin), el.plugins]).to.eql([plugin, [plugin]]);
    expect(() => el.use(plugin)).to.throw(TypeError, /already in use/);
    el.drawNow();
    expect([el.unuse('a'), el.unuse('a')]).to.eql([true, false]);
    el.drawNow();
    expect(log).to.eql(['a listener', 'a pass', 'a uninstalled']);
  });

  it('install all or nothing', async () => {
    const [el, log] = [await mount(), []];
    el.addPass({ name: 'kept', draw: () => log.push('kept') });
    const failing = noisy('outer', log, () => {
      el.use(noisy('inner', log));
      el.removePass('kept');
      throw new Error('No licence');
    });
    expect(() => el.use(failing)).to.throw('No licence');
    el.drawNow();
    expect([log, el.plugins]).to.eql([['inner uninstalled', 'kept'], []]);
  });
});
