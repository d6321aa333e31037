import { expect } from '@open-wc/testing';
import { Brush, History, LayerStack, RasterLayer } from '../../src/layers/index.ts';
import { devtools, inChromium, keyboard, mount, mouse, touch } from '../support/element.js';

const FAR = { x: 1e12, y: 1e12 };

describe('a brush', () => {
  async function painter() {
    const el = await mount({ ...FAR, 'pan-button': 'none', 'no-inertia': '' });
    const stack = el.use(new LayerStack({ history: new History() }));
    const layer = stack.add(new RasterLayer({ ...FAR, width: 400, height: 300 }));
    // As Vue wraps a brush whose settings are bound to a form.
    el.use(new Proxy(new Brush({ layer, color: 'red', size: 40 }), {}));
    return { el, stack, colorAt: (x, y) => layer.colorAt({ x: 1e12 + x, y: 1e12 + y }) };
  }

  it('paints with the mouse, as one step of the history', async () => {
    const { el, stack, colorAt } = await painter();
    await mouse.drag([50, 50], [450, 50]);
    expect([colorAt(200, 68), colorAt(200, 72), el.x]).to.eql(['#ff0000', undefined, 1e12]);
    stack.history.undo();
    expect([colorAt(50, 50), colorAt(390, 50), stack.layers.length]).to.eql([undefined, undefined, 1]);
  });

  it('keeps the stroke in progress as a step of the history when it is uninstalled', async () => {
    const { el, stack, colorAt } = await painter();
    await mouse.down(50, 50);
    el.unuse('brush');
    await mouse.up();
    expect(colorAt(50, 50)).to.equal('#ff0000');
    stack.history.undo();
    expect([colorAt(50, 50), stack.layers.length]).to.eql([undefined, 1]);
  });

  inChromium("follows a pen's pressure, while touch navigates", async () => {
    const { el, colorAt } = await painter();
    for (const [type, x] of [
      ['mousePressed', 50],
      ['mouseMoved', 150],
      ['mouseReleased', 150],
    ]) {
      await devtools('Input.dispatchMouseEvent', {
        type,
        x,
        y: 50,
        button: 'left',
        buttons: 1,
        pointerType: 'pen',
        force: 0.25,
      });
    }
    await touch.start({ 0: [100, 200] });
    await touch.move({ 0: [150, 200] });
    await touch.end();
    expect([colorAt(100, 53), colorAt(100, 57), colorAt(100, 200), el.x]).to.eql([
      '#ff0000',
      undefined,
      undefined,
      1e12 - 50,
    ]);
  });
});

describe('a brush with no other settings', () => {
  async function painter() {
    const el = await mount({ 'no-inertia': '' });
    const layer = el.use(new LayerStack()).add(new RasterLayer({ x: 0, y: 0, width: 400, height: 300 }));
    el.use(new Brush({ layer, color: 'red', size: 10 }));
    return { el, isPainted: (x, y) => !!layer.colorAt({ x, y }) };
  }

  const pen = (type, x, force) =>
    devtools('Input.dispatchMouseEvent', { type, x, y: 50, button: 'left', buttons: 1, pointerType: 'pen', force });

  it('makes two quick dots, and no zoom', async () => {
    const { el, isPainted } = await painter();
    await mouse.doubleClick(50, 50);
    await el.whenSettled();
    expect([isPainted(50, 50), el.scale]).to.eql([true, 1]);
  });

  it('drops its stroke on Escape', async () => {
    const { el, isPainted } = await painter();
    await mouse.down(50, 50);
    await mouse.move(100, 50);
    const wasPainted = isPainted(80, 50);
    await keyboard.press('Escape');
    await mouse.up();
    expect([wasPainted, isPainted(80, 50), el.x]).to.eql([true, false, 0]);
  });

  inChromium('paints with a pen that reports no pressure, while a resting palm moves nothing', async () => {
    const { el, isPainted } = await painter();
    await touch.start({ 0: [100, 200] });
    await pen('mousePressed', 50, 0);
    await touch.move({ 0: [60, 200] });
    await pen('mouseReleased', 50, 0);
    await touch.end();
    expect([isPainted(50, 50), isPainted(80, 50), el.x]).to.eql([true, false, 0]);
  });
});
