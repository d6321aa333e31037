// Random programs of context calls. A step takes a context and a `place`, which says where the program runs.
import { isFirefox, isWebKit } from './engine.js';
import { checkerImage } from './pixels.js';
import { seeded } from './random.js';

const image = checkerImage();
const JUNK = [NaN, Infinity, -Infinity, undefined, null, 'junk', '7', -4, 0, true, {}];
const COLORS = [
  'red',
  '#08f',
  'rgba(0, 128, 0, 0.5)',
  'hsl(280, 80%, 40%)',
  'BLACK',
  'transparent',
  'no colour',
  '#12',
];

const ALL_SETTINGS = {
  fillStyle: COLORS,
  strokeStyle: COLORS,
  shadowColor: COLORS,
  globalAlpha: [1, 0.5, 0.75, 2],
  lineWidth: [2, 3.5, 8],
  lineCap: ['butt', 'round', 'square', 'ROUND'],
  lineJoin: ['miter', 'round', 'bevel'],
  miterLimit: [1, 2.5, 10],
  lineDashOffset: [0, 3.25, -7.5],
  shadowBlur: [0, 3],
  font: [
    '16px serif',
    'bold 15pt/2 sans-serif',
    'italic small-caps 2em monospace',
    '12px',
    'large serif',
    '-3px serif',
  ],
  textAlign: ['start', 'center', 'right', 'middle'],
  textBaseline: ['alphabetic', 'top', 'middle'],
  direction: ['ltr', 'rtl'],
  letterSpacing: ['0px', '2px', '0.25em', '3'],
  wordSpacing: ['0px', '5px'],
  fontKerning: ['auto', 'none'],
  imageSmoothingQuality: ['low', 'best'],
  globalCompositeOperation: ['source-over', 'source-over', 'destination-out', 'copy', 'source-in'],
};

const SETTINGS = Object.fromEntries(
  Object.entries(ALL_SETTINGS).filter(([name]) => name in CanvasRenderingContext2D.prototype),
);

/** The arguments of each call: c a coordinate, l a length, a an angle, s a factor, b a flag, r a rule, t text. */
const PATH_CALLS = {
  moveTo: 'cc',
  lineTo: 'cc',
  quadraticCurveTo: 'cccc',
  bezierCurveTo: 'cccccc',
  arc: 'cclaab',
  ellipse: 'ccllaaab',
  arcTo: 'ccccl',
  rect: 'ccll',
  roundRect: 'cclll',
  closePath: '',
};
const CALLS = { beginPath: '', save: '', restore: '', translate: 'll', rotate: 'a', scale: 'ss', transform: 'skksll' };
const PAINT_CALLS = {
  fill: 'r',
  stroke: '',
  fillRect: 'ccll',
  strokeRect: 'ccll',
  clearRect: 'ccll',
  fillText: 'tcc',
  strokeText: 'tccl',
};

function openPath(ctx) {
  ctx.moveTo(30, 20);
  ctx.lineTo(50, 35);
}

const read = (ctx, name) => (typeof ctx[name] === 'object' ? String(ctx[name]) : ctx[name]);

export function randomProgram(seed, length = 40) {
  const { between, integer, pick, chance } = seeded(seed);
  const KINDS = {
    c: () => between(-20, 140),
    l: () => between(4, 50),
    a: () => between(-7, 7),
    s: () => pick([1, 1, 1, -1]) * between(0.7, 1.4),
    k: () => between(-0.4, 0.4),
    b: () => chance(0.5),
    r: () => pick(['nonzero', 'evenodd']),
    t: () => pick(['Far', 'a b', 'Wy']),
  };
  const call = (table) => {
    const [name, kinds] = pick(Object.entries(table));
    const values = [...kinds].map((kind) => KINDS[kind]());
    if (kinds && chance(0.08)) values[integer(0, kinds.length - 1)] = pick(name in CALLS ? JUNK.slice(0, 4) : JUNK);
    else if (chance(0.03)) values.pop();
    // Engines depart from the standard, which we follow. WebKit wants the radii of a roundRect, and starts it elsewhere.
    if (name === 'roundRect' && isWebKit) return call(table);
    // Firefox skips a dashed strokeRect that is out of sight, even in modes where it should clear the canvas.
    if (name === 'strokeRect' && isFirefox) values[0] = values[1] = 50;
    const step = (target) => {
      target[name](...values);
      // Firefox and Chromium leave the pen in different places after one.
      if (name === 'roundRect') openPath(target);
      // Chromium drops a path that is a single point.
      if (name === 'beginPath') openPath(target);
    };
    return Object.assign(step, { label: `${name}(${values.map((value) => JSON.stringify(value) ?? 'undefined')})` });
  };
  const numbers = (kinds) => [...kinds].map((kind) => KINDS[kind]());
  const labelled = (label, step) => Object.assign(step, { label });

  const MAKERS = [
    ...Array(7).fill(() => call(PATH_CALLS)),
    ...Array(3).fill(() => call(CALLS)),
    ...Array(5).fill(() => call(PAINT_CALLS)),
    ...Array(5).fill(() => {
      const [name, choices] = pick(Object.entries(SETTINGS));
      const value = pick(chance(0.15) ? JUNK : choices);
      return labelled(`${name} = ${value}`, (ctx) => {
        ctx[name] = value;
        return read(ctx, name);
      });
    }),
    () => labelled('read all', (ctx) => Object.keys(SETTINGS).map((name) => read(ctx, name))),
    () => {
      const dashes = pick([[], [9, 5], [7], [4, -1], [NaN], 5]);
      return labelled(`setLineDash(${dashes})`, (ctx) => [ctx.setLineDash(dashes), ctx.getLineDash()]);
    },
    () => {
      const [kind, kinds] = pick(Object.entries({ Linear: 'cccc', Radial: 'cclccl', Conic: 'acc' }));
      const [values, style, stop] = [numbers(kinds), pick(['fillStyle', 'strokeStyle']), pick([0.5, 0.5, 0.5, 2, NaN])];
      return labelled(`${style} = ${kind}(${values})`, (ctx) => {
        const gradient = (ctx[style] = ctx[`create${kind}Gradient`](...values));
        for (const offset of [0, 1]) gradient.addColorStop(offset, 'teal');
        gradient.addColorStop(stop, 'gold');
        return ctx[style] === gradient;
      });
    },
    () => {
      const repetition = pick(['repeat', '', null, 'diagonal']);
      return labelled(`pattern ${repetition}`, (ctx) => {
        const pattern = ctx.createPattern(image, repetition);
        pattern.setTransform({ a: 5, d: 5, e: 3 });
        ctx.fillStyle = pattern;
      });
    },
    () => {
      const values = [
        pick([image, image, image, null, {}]),
        ...pick([numbers('ccll'), [1, 1, 5, 5, ...numbers('ccll')], [1, 2, 3]]),
      ];
      return labelled(`drawImage(${values})`, (ctx) => ctx.drawImage(...values));
    },
    () => {
      const steps = [call(PATH_CALLS), call(PATH_CALLS), call(PATH_CALLS)];
      const use = pick(['fill', 'stroke', 'fill', 'stroke', 'clip']);
      return labelled(`${use}(path: ${steps.map((step) => step.label)})`, (ctx, place) => {
        const path = new place.Path();
        path.rect(10, 10, 70, 60);
        for (const step of steps) step(path);
        ctx[use](path);
      });
    },
    () => {
      const [x, y] = [integer(-20, 140), integer(-20, 140)];
      return labelled(`shadow offset and hit test at ${x}, ${y}`, (ctx, place) => {
        [ctx.shadowOffsetX, ctx.shadowOffsetY] = place.shadowOffset(x >> 3, y >> 3);
        return place.hitTest?.(ctx, x + 0.375, y + 0.125);
      });
    },
    () => {
      const [globalCompositeOperation, paint] = [pick(['multiply', 'xor', 'lighter']), call(PAINT_CALLS)];
      return labelled(`${globalCompositeOperation} ${paint.label}`, (ctx) => {
        // In these modes Chromium resamples a shadow differently for each native matrix.
        const before = { globalCompositeOperation: ctx.globalCompositeOperation, shadowColor: ctx.shadowColor };
        try {
          paint(Object.assign(ctx, { globalCompositeOperation, shadowColor: 'transparent' }));
        } finally {
          Object.assign(ctx, before);
        }
      });
    },
    () => labelled('measureText', (ctx) => ctx.measureText('Far away').width),
    () => labelled('getTransform', (ctx, place) => place.userTransform(ctx)),
  ];
  const start = labelled('start', (ctx) => {
    ctx.lineWidth = 2;
    openPath(ctx);
  });
  return [start, ...Array.from({ length }, () => pick(MAKERS)())];
}

/** What each step returned or threw. */
export function run(program, ctx, place) {
  return program.map((step) => {
    try {
      return step(ctx, place);
    } catch (error) {
      return `threw ${error.name}`;
    }
  });
}

/** Whether our result `a` agrees with the native `b`, numbers to the precision that a native context keeps. */
export function agree(a, b) {
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((item, index) => agree(item, b[index]));
  if (Object.is(a, b)) return true;
  // After a save, Chromium's getters for letter and word spacing give empty text.
  if (b === '') return /(px|em)$/.test(a);
  return typeof a === 'number' && typeof b === 'number' ? Math.abs(a - b) <= 1e-3 + 1e-5 * Math.abs(a) : a === b;
}
