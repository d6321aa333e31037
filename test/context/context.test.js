import { expect } from '@open-wc/testing';
import { isChromium } from '../support/engine.js';
import { far, FarPath2D } from '../../src/context/index.ts';
import {
  alphaAt,
  blankCanvas,
  checkerImage,
  expectSamePicture,
  farContext,
  isBlank,
  nativeContext,
  pixelAt,
} from '../support/pixels.js';

const FAR = { x: 1e12, y: 1e12 };

/** Runs `draw` on a far context and a native one; both must give the same picture and result. */
function expectAsNative(draw, view = FAR) {
  const [ctx, expected] = [farContext(view), nativeContext()];
  ctx.translate(view.x, view.y);
  const outcome = (target) => {
    try {
      return draw(target);
    } catch (error) {
      return error.name;
    }
  };
  expect(outcome(ctx)).to.eql(outcome(expected));
  expectSamePicture(ctx, expected);
}

describe('the context', () => {
  const members = Object.getOwnPropertyNames(CanvasRenderingContext2D.prototype).filter(
    (name) => !/^(webkit|moz)/.test(name),
  );
  /** Left over in WebKit from before the standard. */
  const LEGACY =
    /^(set(Alpha|CompositeOperation|Line(Width|Cap|Join)|MiterLimit|Shadow|StrokeColor|FillColor)|clearShadow|drawImageFromRect)$/;
  const standard = members.filter((name) => !LEGACY.test(name));

  it("has every member of this browser's context, of the same type and default", () => {
    const [ctx, native] = [farContext(FAR), nativeContext()];
    const describe = (target) =>
      standard.map((name) => [name, Object(target[name]) === target[name] ? typeof target[name] : target[name]]);
    expect(describe(ctx)).to.eql(describe(native));
  });

  it('lacks the optional members that this browser lacks', () => {
    const ctx = farContext(FAR);
    for (const name of ['filter', 'lang', 'fontKerning', 'textRendering', 'isContextLost'])
      expect(name in ctx, name).to.equal(members.includes(name));
  });

  it('throws for too few arguments wherever the browser does', () => {
    const native = nativeContext();
    for (const name of standard.filter((member) => typeof native[member] === 'function' && native[member].length > 0)) {
      // WebKit counts the radii of roundRect, which the standard makes optional.
      const needed = name === 'roundRect' ? 4 : native[name].length;
      expect(() => farContext(FAR)[name](...Array(needed - 1).fill(1)), name).to.throw(TypeError);
    }
  });

  const closed = async () => {
    const bitmap = await createImageBitmap(checkerImage());
    bitmap.close();
    return bitmap;
  };
  it('throws for a bad image also when it is out of sight', async () => {
    for (const image of [await closed(), blankCanvas(0), {}, null]) {
      for (const x of [0, 1e6]) expectAsNative((ctx) => ctx.drawImage(image, x, 0, 10, 10));
    }
  });

  for (const [name, draw] of Object.entries({
    'a negative radius': (ctx) => ctx.arc(1e9, 0, -1, 0, 1),
    'five corner radii': (ctx) => ctx.roundRect(0, 0, 9, 9, [1, 2, 3, 4, 5]),
    'a bigint radius': (ctx) => ctx.roundRect(0, 0, 9, 9, [1n]),
    'a bad fill rule': (ctx) => ctx.fill('odd'),
    'a null path': (ctx) => ctx.stroke(null),
    'an inconsistent matrix': (ctx) => ctx.setTransform({ a: 1, m11: 2 }),
    'a bad colour stop': (ctx) => ctx.createLinearGradient(0, 0, 1, 1).addColorStop(0, 'nope'),
    'a negative gradient radius': (ctx) => ctx.createRadialGradient(0, 0, -1, 0, 0, 1),
    'a singular matrix': (ctx) => {
      ctx.save();
      ctx.scale(0, 1);
      ctx.fillRect(0, 0, 50, 50);
      ctx.restore();
      ctx.fillRect(60, 60, 9, 9);
    },
    'copying a shape that is out of sight': (ctx) => {
      ctx.fillRect(0, 0, 50, 50);
      ctx.globalCompositeOperation = 'copy';
      ctx.fillRect(900, 0, 50, 50);
    },
    'the largest scale': (ctx) => {
      ctx.scale(Number.MAX_VALUE, Number.MAX_VALUE);
      ctx.rect(-10, -10, 20, 20);
      return ctx.isPointInPath(0, 0) || !isChromium;
    },
    'an empty clip': (ctx) => [ctx.clip(), ctx.fillRect(0, 0, 50, 50)],
    'a hundred nested clips': (ctx) => {
      for (let depth = 0; depth < 100; depth++) {
        ctx.save();
        ctx.beginPath();
        ctx.rect(depth, 0, 120, 120);
        ctx.clip();
        ctx.fillRect(0, depth, 120, 1);
      }
      for (let depth = 0; depth < 20; depth++) ctx.restore();
      ctx.fillRect(0, 105, 120, 9);
    },
    'a miter that reaches in from outside': (ctx) => {
      ctx.lineWidth = 20;
      ctx.moveTo(-200, 30);
      ctx.lineTo(-30, 60);
      ctx.lineTo(-200, 90);
      ctx.stroke();
    },
    "a plain context's gradient": (ctx) => {
      const gradient = (ctx.fillStyle = nativeContext().createLinearGradient(0, 0, 100, 0));
      gradient.addColorStop(0, 'red');
      gradient.addColorStop(1, 'blue');
      ctx.fillRect(10, 10, 90, 90);
    },
    'pixel access': (ctx) => {
      const data = ctx.createImageData(4, 4);
      data.data.fill(255);
      ctx.putImageData(data, 7, 9);
      return [...ctx.getImageData(6, 9, 2, 1).data];
    },
    'a focus ring': (ctx) => {
      const button = ctx.canvas.appendChild(document.createElement('button'));
      document.body.append(ctx.canvas);
      button.focus();
      ctx.rect(20, 20, 50, 50);
      ctx.drawFocusIfNeeded(button);
      ctx.canvas.remove();
    },
    'real gradients and patterns': (ctx) => [
      ctx.createConicGradient(0, 0, 0) instanceof CanvasGradient,
      ctx.createPattern(checkerImage(), null) instanceof CanvasPattern,
    ],
  })) {
    it(`treats ${name} as the browser does`, () => expectAsNative(draw));
  }

  for (const font of [
    'italic 700 12pt/30px "A 9px font", serif',
    'small-caps 2.5em serif',
    'larger serif',
    'calc(9px + 1em) serif',
    '1000% serif',
    'inherit',
    '9px',
  ]) {
    it(`reads the font ${font} as the browser does`, () => {
      expectAsNative((ctx) => [
        Object.assign(ctx, { font }).font,
        ctx.fillText('Far', 9, 60),
        Math.round(ctx.measureText('Far').width),
      ]);
    });
  }

  it('keeps font sizes that the browser would cap, and measures the same at any zoom', () => {
    const widths = [1e-9, 1, 1e9].map((scale) => {
      const ctx = Object.assign(farContext({ scale }), { font: 'bold 3e10px serif' });
      expect(ctx.font).to.equal('bold 30000000000px serif');
      return ctx.measureText('Far').width;
    });
    expect(new Set(widths).size).to.equal(1);
  });

  it('adds points under a singular matrix where the standard puts them', () => {
    const ctx = farContext({});
    ctx.moveTo(100, 10);
    ctx.lineTo(100, 100);
    ctx.setTransform(0, 0, 0, 0, 10, 55);
    ctx.lineTo(777, 777);
    ctx.resetTransform();
    expect([ctx.isPointInPath(15, 55), ctx.isPointInPath(5, 55)]).to.eql([true, false]);
  });

  it("shows and changes only the user's transform, and gets back digits that a DOMMatrix cannot hold", () => {
    const ctx = farContext({ x: 1766188800123456789n, scale: 3, rotation: 0 });
    expect(ctx.getTransform().isIdentity).to.equal(true);
    ctx.translate(1766188800123456789n, 0);
    const matrix = ctx.getTransform();
    ctx.resetTransform();
    ctx.setTransform(matrix);
    ctx.fillRect(10, 0, 1, 1);
    expect([29, 30, 32, 33].map((x) => alphaAt(ctx, x, 1))).to.eql([0, 255, 255, 0]);
  });

  it('places a native Path2D to the pixel, as far out as its 32 bits reach', () => {
    const ctx = farContext({ x: 2 ** 27 - 3, y: 0 });
    const path = new Path2D();
    path.rect(2 ** 27, 0, 16, 16);
    ctx.fill(path);
    expect([2, 3, 18, 19].map((x) => alphaAt(ctx, x, 1))).to.eql([0, 255, 255, 0]);
  });

  it('refuses to save without end, and keeps what was saved', () => {
    const ctx = farContext(FAR);
    ctx.lineWidth = 7;
    expect(() => {
      for (;;) ctx.save();
    }).to.throw(RangeError, /100000 states/);
    ctx.restore();
    expect(ctx.lineWidth).to.equal(7);
  });

  it('offers the visible box, axis scales and clearCanvas', () => {
    const ctx = farContext({ x: 1e9, y: 5, scale: 4, pixelRatio: 2 });
    expect(ctx.canvasDimensions).to.eql({ x: 1e9, y: 5, exactX: '1000000000', exactY: '5', width: 15, height: 15 });
    const { s } = ctx;
    expect([s.x(1e9 + 2), s.y('6'), s.distance(3), s.inv.x(8), s.inv.y(4), s.inv.distance(12)]).to.eql([
      8,
      4,
      12,
      1e9 + 2,
      6,
      3,
    ]);
    ctx.fillRect(1e9, 5, 15, 15);
    ctx.clip(new FarPath2D());
    ctx.scale(0, 0);
    expect(isBlank(ctx)).to.equal(false);
    ctx.clearCanvas();
    expect(isBlank(ctx)).to.equal(true);
  });

  it('takes shadow blur and filter lengths in CSS pixels', () => {
    const draw = (ctx, ratio) => {
      Object.assign(ctx, { shadowColor: 'red', shadowBlur: 4 * ratio }).fillRect(
        5 * ratio,
        5 * ratio,
        15 * ratio,
        15 * ratio,
      );
      Object.assign(ctx, { shadowBlur: 0, filter: `blur(${2 * ratio}px)` }).fillRect(
        35 * ratio,
        35 * ratio,
        15 * ratio,
        15 * ratio,
      );
      return ctx;
    };
    expectSamePicture(draw(farContext({ pixelRatio: 2 }), 1), draw(nativeContext(), 2));
  });
});

describe('a surface', () => {
  it('gives one context, and a frozen view that survives JSON', () => {
    const surface = far(blankCanvas(), { x: 1766188800123456789n, y: '0.1', scale: 2 });
    expect(surface.getContext('2d')).to.equal(surface.getContext('2d'));
    const view = {
      x: 1766188800123456800,
      y: 0.1,
      exactX: '1766188800123456789',
      exactY: '0.1',
      scale: 2,
      rotation: 0,
    };
    expect(surface.view).to.eql(view).and.be.frozen;
    expect(far(blankCanvas(), JSON.parse(JSON.stringify(surface.view))).view).to.eql(view);
    surface.setView({ ...surface.view, x: 5 });
    expect(surface.view).to.eql({ ...view, x: 5, exactX: '5' });
  });

  it('names the cause of bad input and changes nothing', () => {
    const surface = far(blankCanvas(), { x: 3 });
    expect(() => surface.setView({ x: 9, scale: 0 })).to.throw(RangeError, 'scale: 0 must be greater than 0');
    expect(() => surface.setView({ scale: 1e31 })).to.throw(RangeError, /1e30/);
    expect(() => surface.setView({ y: '1,5' })).to.throw(TypeError, /^y: .*comma/);
    expect(() => surface.getContext('webgl')).to.throw(TypeError, /"webgl"/);
    expect(() => far(null)).to.throw(TypeError, /not a canvas/);
    expect(surface.view.x).to.equal(3);
  });

  it('keeps paths, clips and gradients in the world when the view moves', () => {
    const surface = far(blankCanvas(), FAR);
    const ctx = surface.getContext('2d');
    const gradient = (ctx.fillStyle = ctx.createLinearGradient(1e12 + 50, 0, 1e12 + 51, 0));
    gradient.addColorStop(0, 'red');
    gradient.addColorStop(1, 'blue');
    ctx.rect(1e12 + 40, 1e12, 20, 20);
    ctx.clip();
    ctx.fill();
    ctx.clearCanvas();
    surface.setView({ x: 1e12 + 30, scale: 2 });
    ctx.fill();
    expect([19, 21, 58, 61].map((x) => pixelAt(ctx, x, 30).join())).to.eql([
      '0,0,0,0',
      '255,0,0,255',
      '0,0,255,255',
      '0,0,0,0',
    ]);
  });

  for (const [name, reset] of Object.entries({
    'setting the width': (ctx) => (ctx.canvas.width = 200),
    'setting the height attribute': (ctx) => ctx.canvas.setAttribute('height', 200),
    'reset()': (ctx) => ctx.reset(),
  })) {
    it(`loses its state and keeps its view on ${name}`, () => {
      const ctx = farContext(FAR);
      ctx.fillStyle = 'red';
      ctx.rect(1e12, 1e12, 5, 5);
      ctx.clip();
      ctx.fill();
      ctx.translate(50, 0);
      ctx.save();
      reset(ctx);
      ctx.restore();
      ctx.fill();
      expect([ctx.fillStyle, ctx.getTransform().isIdentity, isBlank(ctx)]).to.eql(['#000000', true, true]);
      ctx.fillRect(1e12 + ctx.canvas.width - 1, 1e12 + ctx.canvas.height - 1, 1, 1);
      expect(pixelAt(ctx, ctx.canvas.width - 1, ctx.canvas.height - 1)).to.eql([0, 0, 0, 255]);
    });
  }

  it('makes patterns that a plain context can use too', () => {
    const [ctx, borrower, expected] = [farContext({ ...FAR, scale: 3 }), nativeContext(), nativeContext()];
    const [borrowed, own] = [ctx, expected].map((maker) => maker.createPattern(checkerImage(), 'repeat'));
    for (const pattern of [borrowed, own]) pattern.setTransform({ a: 7, d: 7 });
    Object.assign(ctx, { fillStyle: borrowed }).fillRect(1e12, 1e12, 50, 50);
    Object.assign(borrower, { fillStyle: borrowed }).fillRect(0, 0, 50, 50);
    Object.assign(expected, { fillStyle: own }).fillRect(0, 0, 50, 50);
    expectSamePicture(borrower, expected, { stray: 0, mean: 0 });
  });

  it('shares a canvas with other surfaces, each with its own view, and wraps the canvas once', () => {
    const canvas = blankCanvas();
    const first = far(canvas, FAR).getContext('2d');
    const { set } = Object.getOwnPropertyDescriptor(canvas, 'width');
    const second = far(canvas, { x: 1e12 - 50, y: 1e12 }).getContext('2d');
    for (const ctx of [first, second]) ctx.fillRect(1e12, 1e12, 1, 1);
    expect([0, 25, 50].map((x) => alphaAt(first, x, 0))).to.eql([255, 0, 255]);
    expect(Object.getOwnPropertyDescriptor(canvas, 'width').set).to.equal(set);
  });
});
