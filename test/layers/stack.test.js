import { expect } from '@open-wc/testing';
import {
  documentFrame,
  History,
  ImageLayer,
  Layer,
  LayerStack,
  PictureLayer,
  RasterLayer,
  WebGLLayer,
} from '../../src/layers/index.ts';
import { captureErrors, frames, inChromium, mount, replace } from '../support/element.js';
import { alphaAt, checkerImage, pixelAt } from '../support/pixels.js';

const FAR = 1e12;
const at = (x, y) => ({ x: FAR + x, y: FAR + y });
const [RED, BLUE, CLEAR] = [
  [255, 0, 0, 255],
  [0, 0, 255, 255],
  [0, 0, 0, 0],
];

async function setUp(attributes) {
  const el = await mount({ ...at(0, 0), ...attributes });
  const stack = el.use(new LayerStack({ history: new History() }));
  /** A pixel of the next frame, which the layers must have asked for. */
  const seen = async (x, y) => [await frames(), pixelAt(el.context, x, y)].pop();
  return { el, stack, seen, history: stack.history };
}

function square(fillStyle, options) {
  const layer = new PictureLayer(options);
  const corner = layer.space === 'world' ? FAR : 0;
  Object.assign(layer.context, { fillStyle, tag: fillStyle }).fillRect(corner, corner, 50, 50);
  return layer;
}

const expectNear = (actual, expected) =>
  actual.forEach((value, index) => expect(value, String(actual)).to.be.closeTo(expected[index], 2));

describe('a layer stack', () => {
  it('orders, hides, detaches and puts back its layers, and undoes each change', async () => {
    const { stack, seen, history } = await setUp();
    const [red, blue] = [square('red'), square('blue')];
    const steps = [
      [() => stack.add(red), RED],
      [() => stack.add(blue), BLUE],
      [() => stack.add(blue, 0), RED],
      [() => (red.visible = false), BLUE],
      [() => stack.remove(blue), CLEAR],
      [() => stack.add(blue), BLUE],
    ];
    for (const [step, color] of steps) expect([step(), await seen(9, 9)].pop()).to.eql(color);
    for (const [, color] of steps.slice(0, -1).reverse())
      expect([history.undo(), await seen(9, 9)].pop()).to.eql(color);
    while (history.redo());
    expect([stack.layers, red.visible]).to.eql([[red, blue], false]);
  });

  it('fades a layer as a group, blends it, and keeps its erasing to itself', async () => {
    const { stack, seen } = await setUp();
    const top = stack.add(square('red', { opacity: 0.5 }));
    Object.assign(top.context, { fillStyle: 'cyan' }).fillRect(FAR, FAR, 20, 20);
    expectNear(await seen(9, 9), [0, 255, 255, 128]);
    stack.add(square('yellow'), 0);
    Object.assign(top, { opacity: 1, blendMode: 'multiply' });
    expect(await seen(9, 9)).to.eql([0, 255, 0, 255]);
    top.blendMode = 'source-over';
    top.context.clearRect(FAR, FAR, 20, 20);
    expect(await seen(9, 9)).to.eql([255, 255, 0, 255]);
  });

  it('keeps screen layers still and on top, and picks in both spaces', async () => {
    const { el, stack, seen } = await setUp();
    const [screen, world] = [stack.add(square('blue', { space: 'screen' })), stack.add(square('red'))];
    el.panBy(30, 0);
    expect([await seen(45, 9), await seen(55, 9)]).to.eql([BLUE, RED]);
    expect([at(15, 9), at(25, 9), at(99, 9)].map((point) => stack.pick(point))).to.eql([
      { layer: screen, tag: 'blue' },
      { layer: world, tag: 'red' },
      undefined,
    ]);
    el.unuse('layers');
    expect(await seen(45, 9)).to.eql(CLEAR);
  });

  it('starts each layer in the default state, whatever the one below left behind', async () => {
    const [{ stack, seen }] = [await setUp(), captureErrors()];
    const layerOf = (draw) => Object.assign(new Layer(), { draw });
    const untidy = [
      (ctx) => [ctx.translate(500, 0), ctx.save(), ctx.save(), null.broken],
      (ctx) => [ctx.restore(), ctx.translate(500, 0)],
      (ctx) => ctx.rect(FAR + 60, FAR, 50, 50),
    ];
    stack.add(layerOf((ctx) => [ctx.rect(FAR, FAR, 50, 50), Object.assign(ctx, { fillStyle: 'red' }).fill()]));
    for (const draw of untidy) {
      const below = stack.add(layerOf(draw), 0);
      expect([await seen(9, 9), await seen(69, 9)], String(draw)).to.eql([RED, CLEAR]);
      stack.remove(below);
    }
  });

  it('goes on after a layer that throws, and names the cause of bad input', async () => {
    const [{ stack, seen }, errors] = [await setUp(), captureErrors()];
    stack.add(
      new (class extends Layer {
        draw = () => null.broken;
      })(),
    );
    const red = stack.add(square('red'));
    expect([await seen(9, 9), errors.length]).to.eql([RED, 1]);
    expect(() => (red.opacity = 2)).to.throw(RangeError, /opacity: 2/);
    expect(() => (red.blendMode = 'mix')).to.throw(TypeError, /blendMode: "mix"/);
    expect(() => stack.add(red, 7)).to.throw(RangeError, /index: 7/);
    expect(() => stack.add({})).to.throw(TypeError, /not a layer/);
    expect(() => new LayerStack().add(red)).to.throw(TypeError, /another stack/);
  });
});

describe('an image layer', () => {
  const image = checkerImage(2);
  for (const [name, source] of Object.entries({
    URL: () => image.toDataURL(),
    Blob: () => new Promise((resolve) => image.toBlob(resolve)),
    bitmap: () => createImageBitmap(image),
  })) {
    it(`loads from a ${name}`, async () => {
      const { stack, seen } = await setUp();
      const layer = stack.add(await ImageLayer.load(await source(), { ...at(10, 0), width: 40, smoothing: false }));
      expect([await seen(9, 5), await seen(30, 5), layer.height]).to.eql([CLEAR, [255, 97, 0, 255], 40]);
      expect([stack.pick(at(49, 39))?.layer, stack.pick(at(51, 39))]).to.eql([layer, undefined]);
    });
  }

  it('rejects with the cause, and leaves the stack whole', async () => {
    const { stack, seen } = await setUp();
    stack.add(square('red'));
    for (const [source, name] of [
      ['data:image/png,broken', /data:image/],
      [new Blob(['text'], { type: 'text/plain' }), /text\/plain/],
    ]) {
      const error = await ImageLayer.load(source).then(
        (layer) => stack.add(layer),
        (reason) => reason,
      );
      expect([name.test(error.message), error.cause.name]).to.eql([true, 'EncodingError']);
    }
    expect([stack.layers.length, await seen(9, 9)]).to.eql([1, RED]);
  });
});

describe('a raster layer', () => {
  function paint(layer, brush, ...points) {
    const stroke = layer.beginStroke(brush);
    for (const [x, y, pressure] of points) stroke.add(at(x, y), pressure);
    stroke.end();
  }

  it('takes a faint colour in any notation', async () => {
    const layer = new RasterLayer({ ...at(0, 0), width: 40, height: 10 });
    const colors = [
      'rgb(255 0 0 / 0.2)',
      'color(srgb 1 0 0 / 0.2)',
      'oklch(0.628 0.2577 29.23 / 20%)',
      'lab(54.29 80.8 69.89)',
    ];
    colors.forEach((color, index) => paint(layer, { color }, [5 + 10 * index, 5]));
    expect(colors.map((_, index) => layer.colorAt(at(5 + 10 * index, 5)))).to.eql([
      ...Array(3).fill('#ff000033'),
      '#ff0000',
    ]);
  });

  it('paints evenly, follows pressure, erases and picks colours', async () => {
    const { stack, seen } = await setUp();
    const layer = stack.add(new RasterLayer({ ...at(0, 0), width: 200, height: 200, resolution: 2 }));
    paint(layer, { color: 'red', size: 20 }, [20, 20, 0.2], [180, 20, 1]);
    expect([await seen(22, 25), await seen(178, 28), layer.colorAt(at(100, 20))]).to.eql([CLEAR, RED, '#ff0000']);
    paint(layer, { color: 'blue', opacity: 0.5 }, [20, 100], [100, 100], [60, 60], [60, 140]);
    expect(layer.colorAt(at(60, 100)))
      .to.equal(layer.colorAt(at(30, 100)))
      .and.match(/^#0000ff(7f|80)$/);
    paint(layer, { erase: true, size: 30 }, [100, 20]);
    expect([await seen(100, 20), layer.colorAt(at(100, 20)), stack.pick(at(100, 20))]).to.eql([
      CLEAR,
      undefined,
      undefined,
    ]);
  });

  it('undoes a stroke to the byte, keeping only the region that it touched', async () => {
    const { stack, history } = await setUp();
    const layer = stack.add(new RasterLayer({ ...at(0, 0), width: 1000, height: 1000 }));
    const isSame = (snapshot, { data } = layer.snapshot()) =>
      snapshot.data.every((value, index) => value === data[index]);
    paint(layer, { color: '#38f', opacity: 0.3, size: 40 }, [480, 500], [520, 500]);
    const [before, bytes] = [layer.snapshot(), history.bytes];
    paint(layer, {}, [0, 0], [1000, 1000]);
    const after = layer.snapshot();
    expect(history.bytes - bytes).to.be.within(1, layer.bytes / 8);
    expect([history.undo() && isSame(before), history.redo() && isSame(after), isSame(before)]).to.eql([
      true,
      true,
      false,
    ]);
    const stroke = layer.beginStroke();
    stroke.add(at(900, 50));
    stroke.cancel();
    expect(isSame(after)).to.equal(true);
    layer.clear();
    layer.restore(before);
    expect([isSame(before), history.undo() && history.undo() && isSame(after)]).to.eql([true, true]);
  });

  it('exports its pixels, and refuses what it cannot hold', async () => {
    const layer = new RasterLayer({ width: 30, height: 20, resolution: 2 });
    const { width, height } = await createImageBitmap(await layer.toBlob());
    expect([width, height]).to.eql([60, 40]);
    expect(() => new RasterLayer({ width: 1e6, height: 1e6 })).to.throw(RangeError, /1000000 by 1000000/);
    expect(() => layer.beginStroke({ color: 'rde' })).to.throw(TypeError, /color: "rde"/);
    expect(() => layer.restore(new ImageData(1, 1))).to.throw(TypeError, /60 by 40/);
  });
});

describe('a WebGL layer', () => {
  function setup(gl) {
    const program = gl.createProgram();
    for (const [type, source] of [
      [
        gl.VERTEX_SHADER,
        'uniform mat3 m; void main() { gl_Position = vec4((m * vec3(20 * (gl_VertexID % 2), 10 * (gl_VertexID / 2), 1)).xy, 0, 1); }',
      ],
      [gl.FRAGMENT_SHADER, 'out lowp vec4 color; void main() { color = vec4(1, 0, 0, 1); }'],
    ]) {
      const shader = gl.createShader(type);
      gl.shaderSource(shader, `#version 300 es\n${source}`);
      gl.compileShader(shader);
      gl.attachShader(program, shader);
    }
    gl.linkProgram(program);
    gl.useProgram(program);
  }

  function render(gl, { matrix }) {
    gl.uniformMatrix3fv(gl.getUniformLocation(gl.getParameter(gl.CURRENT_PROGRAM), 'm'), false, matrix);
    gl.drawArrays(gl.TRIANGLE_STRIP, 0, 4);
  }

  inChromium('lines up with 2D content to the pixel at 1e12, and survives context loss', async () => {
    const { el, stack, seen } = await setUp({ scale: 3 });
    const layer = stack.add(new WebGLLayer({ origin: at(50, 40), setup, render }));
    const expectSameAs2D = async () => {
      await frames();
      const fromGL = el.context.getImageData(0, 0, 400, 300).data;
      el.context.clearCanvas();
      Object.assign(el.context, { fillStyle: 'red' }).fillRect(FAR + 50, FAR + 40, 20, 10);
      const from2D = el.context.getImageData(0, 0, 400, 300).data;
      expect([fromGL.filter(Boolean).length, fromGL.every((value, index) => value === from2D[index])]).to.eql([
        2 * 60 * 30,
        true,
      ]);
    };
    await expectSameAs2D();
    el.rotateTo(90);
    await expectSameAs2D();

    const loss = layer.gl.getExtension('WEBGL_lose_context');
    const event = (type) => new Promise((resolve) => layer.gl.canvas.addEventListener(type, resolve));
    await Promise.all([event('webglcontextlost'), loss.loseContext()]);
    el.requestDraw();
    expect(await seen(210, 120)).to.eql(CLEAR);
    await Promise.all([event('webglcontextrestored'), loss.restoreContext()]);
    await expectSameAs2D();
  });

  it('says so when WebGL is missing', () => {
    replace(HTMLCanvasElement.prototype, 'getContext', () => null);
    expect(() => new WebGLLayer({ render })).to.throw(/WebGL2 is missing/);
  });
});

describe('a document frame', () => {
  const SHEET = { bounds: `${FAR} ${FAR} 200 100` };

  it('gives the bounds a background, a clip, a shadow and a border', async () => {
    const { el, seen } = await setUp(SHEET);
    el.use(documentFrame({ border: { color: 'blue', width: 2 } }));
    el.addEventListener('draw', () => Object.assign(el.context, { fillStyle: 'red' }).fillRect(FAR - 99, FAR, 150, 50));
    // The sheet is centred, from (100, 100) to (300, 200).
    expect([await seen(100, 120), await seen(200, 120), await seen(98, 120), await seen(50, 120)]).to.eql([
      RED,
      [255, 255, 255, 255],
      BLUE,
      CLEAR,
    ]);
    expect([pixelAt(el.context, 95, 120)[0], alphaAt(el.context, 95, 120) > 5]).to.eql([0, true]);
    el.bounds = null;
    expect(await seen(50, 120)).to.eql(RED);
  });

  it('takes an order for its passes, and leaves out parts', async () => {
    const { el, seen } = await setUp(SHEET);
    el.use(documentFrame({ shadow: false, border: false, order: { clip: -5 } }));
    el.addPass({ name: 'handle', phase: 'afterWorld', order: -1, draw: (ctx) => ctx.fillRect(FAR - 60, FAR, 20, 50) });
    expect((await seen(50, 120))[3]).to.equal(255);
    expect(el.passes.filter(({ name }) => name.startsWith('document')).length).to.equal(2);
  });
});
