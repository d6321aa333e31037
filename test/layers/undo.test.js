import { expect } from '@open-wc/testing';
import { History, ImageLayer, LayerStack, RasterLayer, WebGLLayer } from '../../src/layers/index.ts';
import { isChromium } from '../support/engine.js';
import { mount } from '../support/element.js';
import { blankCanvas, nativeContext, pixelAt } from '../support/pixels.js';

async function stacked(attributes) {
  const el = await mount(attributes);
  const history = new History();
  return { el, history, stack: el.use(new LayerStack({ history })) };
}

function dot(layer, x) {
  const stroke = layer.beginStroke({ color: 'red', size: 9 });
  stroke.add({ x, y: 20 });
  return stroke;
}

describe('undo', () => {
  it('in mid-stroke takes back that one stroke, and can redo it', async () => {
    const { stack, history } = await stacked();
    const layer = stack.add(new RasterLayer({ x: 0, y: 0, width: 99, height: 99 }));
    const dots = () => [20, 60].map((x) => !!layer.colorAt({ x, y: 20 }));
    dot(layer, 20).end();
    const stroke = dot(layer, 60);
    history.undo();
    stroke.end();
    expect(dots()).to.eql([true, false]);
    history.redo();
    expect(dots()).to.eql([true, true]);
  });

  it('takes back a drag of a slider in one step', async () => {
    const { stack, history } = await stacked();
    const layer = stack.add(new RasterLayer({ x: 0, y: 0, width: 9, height: 9 }));
    for (let percent = 99; percent > 0; percent--) layer.opacity = percent / 100;
    history.undo();
    expect([layer.opacity, history.canUndo]).to.eql([1, true]);
  });

  it('brings back a layer that is larger than its limit, and keeps what came before', async () => {
    const { stack, history } = await stacked();
    const layer = stack.add(await ImageLayer.load(blankCanvas(5000, 4000)));
    stack.remove(layer);
    history.undo();
    expect([stack.layers[0] === layer, history.canUndo]).to.eql([true, true]);
  });

  it('records a step without reading the others', () => {
    const history = new History({ maxSteps: 1000 });
    let reads = 0;
    const step = () => ({
      undo() {},
      redo() {},
      get bytes() {
        return reads++ && 1;
      },
    });
    for (let count = 0; count < 500; count++) history.push(step());
    expect(reads).to.be.within(500, 1000);
  });
});

describe('an image at a small scale', () => {
  it('keeps all its thin lines', async () => {
    const source = nativeContext(4000);
    for (let line = 0; line < 40; line++) source.fillRect(50 + 97 * line, 0, 2, 4000);
    const { el, stack } = await stacked({ scale: 0.093 });
    stack.add(await ImageLayer.load(source.canvas));
    await el.whenSettled();
    const { data } = el.context.getImageData(0, 100, 400, 1);
    const isInked = (x) => data[4 * x + 3] > 8;
    expect(Array.from({ length: 400 }).filter((_, x) => isInked(x) && !isInked(x - 1))).to.have.length(40);
  });
});

if (isChromium) {
  describe('a WebGL layer', () => {
    const clearing = (gl, left) => {
      gl.enable(gl.SCISSOR_TEST);
      gl.scissor(left, 0, 50, 300);
      gl.clearColor(1, 0, 0, 1);
      gl.clear(gl.COLOR_BUFFER_BIT);
      gl.clearColor(0, 0, 0, 0);
    };

    it('keeps its context while others come and go, and is cleared in spite of its scissor', async () => {
      const { el, stack } = await stacked();
      let left = 0;
      stack.add(new WebGLLayer({ render: (gl) => clearing(gl, left) }));
      for (let count = 0; count < 20; count++) {
        const other = stack.add(new WebGLLayer({ render() {} }));
        el.drawNow();
        stack.remove(other);
      }
      left = 100;
      el.drawNow();
      expect([pixelAt(el.context, 20, 20)[3], pixelAt(el.context, 120, 20)[3]]).to.eql([0, 255]);
    });
  });
}
