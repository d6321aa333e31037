// One small picture for every kind of drawing call. `X` and `Y` turn pixels into coordinates, `U` into lengths.
import { roundsAdvances } from './engine.js';
import { checkerImage } from './pixels.js';

const image = checkerImage();

function rainbow(gradient) {
  gradient.addColorStop(0, 'red');
  gradient.addColorStop(0.5, 'yellow');
  gradient.addColorStop(0.5, 'navy');
  gradient.addColorStop(1, 'rgba(0, 255, 0, 0.5)');
  return gradient;
}

function zigzag(path, { X, Y }) {
  path.moveTo(X(15), Y(100));
  path.lineTo(X(40), Y(25));
  path.lineTo(X(70), Y(90));
  path.lineTo(X(105), Y(20));
}

function fillAndStroke(ctx, { U }, ...path) {
  ctx.fillStyle = 'orange';
  ctx.lineWidth = U(3);
  ctx.fill(...path);
  ctx.stroke(...path);
}

const cover = (ctx, { X, Y, U }) => ctx.fillRect(X(5), Y(5), U(110), U(110));
const traced = (trace) => (ctx, at) => {
  trace(ctx, at);
  fillAndStroke(ctx, at);
};
const painted = (paint) => (ctx, at) => {
  ctx.fillStyle = ctx.strokeStyle = paint(ctx, at);
  ctx.fillRect(at.X(5), at.Y(5), at.U(110), at.U(60));
  ctx.lineWidth = at.U(12);
  zigzag(ctx, at);
  ctx.stroke();
};

export const SCENES = {
  rectangles(ctx, { X, Y, U }) {
    ctx.fillRect(X(10), Y(10), U(60.5), U(40.25));
    ctx.clearRect(X(20), Y(20), U(15), U(15));
    ctx.lineWidth = U(5);
    ctx.strokeRect(X(100), Y(100), U(-50), U(-30));
  },
  lines: traced((ctx, at) => {
    zigzag(ctx, at);
    ctx.closePath();
  }),
  'caps, joins and dashes'(ctx, at) {
    Object.assign(ctx, { lineWidth: at.U(6), lineCap: 'round', lineJoin: 'bevel', lineDashOffset: at.U(5) });
    ctx.setLineDash([at.U(21), at.U(11)]);
    zigzag(ctx, at);
    ctx.stroke();
  },
  rect: traced((ctx, { X, Y, U }) => ctx.rect(X(10), Y(20), U(80), U(50))),
  roundRect: traced((ctx, { X, Y, U }) => ctx.roundRect(X(10), Y(20), U(90), U(70), [U(5), { x: U(30), y: U(15) }, 0])),
  arc: traced((ctx, { X, Y, U }) => ctx.arc(X(60), Y(60), U(40), 1, 5)),
  ellipse: traced((ctx, { X, Y, U }) => ctx.ellipse(X(60), Y(60), U(50), U(20), 0.5, 1, 2, true)),
  arcTo: traced((ctx, { X, Y, U }) => {
    ctx.moveTo(X(10), Y(10));
    ctx.arcTo(X(110), Y(20), X(30), Y(110), U(25));
    ctx.lineTo(X(30), Y(110));
  }),
  curves: traced((ctx, { X, Y }) => {
    ctx.moveTo(X(10), Y(60));
    ctx.quadraticCurveTo(X(40), Y(-20), X(70), Y(50));
    ctx.bezierCurveTo(X(140), Y(60), X(60), Y(150), X(30), Y(90));
  }),
  'even-odd fill'(ctx, { X, Y, U }) {
    ctx.rect(X(10), Y(10), U(70), U(70));
    ctx.rect(X(40), Y(40), U(70), U(70));
    ctx.fill('evenodd');
  },
  'path object'(ctx, at) {
    const path = new at.Path();
    zigzag(path, at);
    fillAndStroke(ctx, at, new at.Path(path));
  },
  'SVG path text'(ctx, at) {
    const { X, Y, U } = at;
    const text = `M${X(10)} ${Y(60)}a${U(30)} ${U(25)} 20 0 1 ${U(30)} ${U(-20)}q${U(30)} 0 ${U(30)} ${U(20)}t${U(-20)} ${U(30)}H${X(20)}z`;
    fillAndStroke(ctx, at, new at.Path(text));
  },
  clip(ctx, at) {
    ctx.arc(at.X(60), at.Y(60), at.U(40), 0, 7);
    ctx.clip();
    cover(ctx, at);
  },
  transforms(ctx, { X, Y, U }) {
    ctx.translate(X(60), Y(60));
    ctx.rotate(0.4);
    ctx.transform(1.5, 0.2, 0.5, 0.75, U(3), U(4));
    ctx.lineWidth = U(6);
    ctx.strokeRect(U(-20), U(-20), U(40), U(40));
    ctx.scale(-1, 0.5);
    ctx.fillRect(0, 0, U(12), U(20));
  },
  'transform in the middle of a path'(ctx, at) {
    const { X, Y, U } = at;
    ctx.moveTo(X(10), Y(10));
    ctx.save();
    ctx.translate(X(60), Y(60));
    ctx.scale(2, 1);
    ctx.arcTo(U(25), U(-40), U(20), U(40), U(10));
    ctx.arc(0, 0, U(20), 0, 3);
    ctx.restore();
    ctx.closePath();
    fillAndStroke(ctx, at);
  },
  text(ctx, { X, Y, U }) {
    ctx.font = `italic bold ${U(40)}px "Liberation Sans", sans-serif`;
    ctx.fillText(roundsAdvances ? 'F' : 'Far', X(10), Y(45));
    ctx.lineWidth = U(1.5);
    if (roundsAdvances) return ctx.strokeText('w', X(50), Y(95));
    Object.assign(ctx, { textAlign: 'right', letterSpacing: `${U(3)}px` });
    ctx.strokeText('away', X(115), Y(95), U(90));
  },
  'linear gradient': painted((ctx, { X, Y }) => rainbow(ctx.createLinearGradient(X(10), Y(10), X(111), Y(60)))),
  'radial gradient': painted((ctx, { X, Y, U }) =>
    rainbow(ctx.createRadialGradient(X(50), Y(50), U(5), X(60), Y(55), U(60))),
  ),
  'conic gradient': painted((ctx, { X, Y }) => rainbow(ctx.createConicGradient(1, X(60), Y(50)))),
  pattern: painted((ctx, { X, Y, U }) => {
    const pattern = ctx.createPattern(image, 'repeat');
    pattern.setTransform({ a: U(4), d: U(4), e: X(3.125), f: Y(5.125) });
    return pattern;
  }),
  images(ctx, { X, Y, U }) {
    ctx.drawImage(image, X(5), Y(5), U(48), U(48));
    ctx.imageSmoothingEnabled = false;
    ctx.drawImage(image, 2, 2, 4, 4, X(60), Y(60), U(40), U(48));
    ctx.translate(X(70), Y(10));
    ctx.scale(U(4), U(4));
    ctx.drawImage(image, 0, 0);
  },
  shadow(ctx, { X, Y, U }) {
    Object.assign(ctx, { shadowColor: 'blue', shadowBlur: 6, shadowOffsetX: U(70), shadowOffsetY: U(10) });
    ctx.fillRect(X(10), Y(10), U(30), U(30));
    ctx.fillRect(X(-60), Y(60), U(30), U(30));
  },
  filter(ctx, { X, Y, U }) {
    ctx.filter = 'blur(4px)';
    ctx.fillRect(X(30), Y(30), U(40), U(40));
    ctx.fillRect(X(124), Y(30), U(40), U(40));
  },
  compositing(ctx, at) {
    cover(ctx, at);
    Object.assign(ctx, { globalCompositeOperation: 'source-in', globalAlpha: 0.75, fillStyle: 'red' });
    ctx.fillRect(at.X(-10), at.Y(30), at.U(60), at.U(40));
  },
};

/** Views that people use. Those with `origin` are reached through `translate`. */
export const VIEWS = {
  'an inspection strip': { x: 1e8, y: 1e8, scale: 2 },
  'Unix seconds': { x: 1_446_912_160, y: 0, scale: 1 },
  'Web Mercator metres': { x: 20_037_508.25, y: 6_711_542.5, scale: 1e5 },
  degrees: { x: -122.4194, y: 37.7749, scale: 1e10 },
  'the end of doubles': { x: 1e15, y: -1e15, scale: 1 },
  'tiny units': { x: 0, y: 0, scale: 1e20 },
  'huge units': { x: 3e20, y: -4e20, scale: 1e-9 },
  'nanosecond timestamps': { x: 1766188800123456789n, y: 0, scale: 1 },
  '26-digit text': { x: '12345678901234567890123456', y: '-98765432109876543210987.125', scale: 4 },
};

const same = (value) => value;
export const AT_ORIGIN = { X: same, Y: same, U: same, Path: Path2D };

/** Coordinates for a view. One that no double can name is reached through `translate`. */
export function enter(ctx, { x, y, scale }, Path) {
  const U = (pixels) => pixels / scale;
  if (typeof x === 'number') return { X: (pixels) => x + U(pixels), Y: (pixels) => y + U(pixels), U, Path };
  ctx.translate(x, y);
  return { X: U, Y: U, U, Path };
}
