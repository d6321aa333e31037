import { seeded } from './random.js';

/** Strokes and fills that a random search found costly. */
export const COSTLY_CALLS = {
  'a wide pen on an ellipse'(ctx) {
    ctx.lineWidth = 2100;
    for (let turn = 0; turn < 20; turn++) {
      ctx.beginPath();
      ctx.ellipse(400, 300, 500, 200, turn, 0, 7);
      ctx.stroke();
    }
  },
  'square dashes of a vast pen on a vast arc'(ctx) {
    Object.assign(ctx, { lineCap: 'square', lineWidth: 3.15e38 }).setLineDash([5.86, 659000]);
    ctx.arc(82.5, -317, 1.57e24, 1290, 0);
    ctx.stroke();
  },
  'round dashes under a flat transform'(ctx) {
    Object.assign(ctx, { lineCap: 'round' }).setLineDash([286, 0.000313]);
    ctx.transform(-5.26e14, 2.05e-25, 0.00351, 2.91e-23, -361, 0);
    ctx.rect(5640, -42.6, -1e6, -280);
    ctx.stroke();
  },
};

/** One painting call whose numbers have any magnitude from 1e-300 to 1e300, as a list of calls and settings. */
export function extremeProgram(seed) {
  const { between, pick, chance, integer } = seeded(seed);
  const size = () =>
    10 **
    between(
      ...pick([
        [0, 3],
        [0, 3],
        [-4, 7],
        [-30, 40],
        [-300, 300],
      ]),
    );
  const any = () => (chance(0.5) ? size() : -size());
  const some = (count) => Array.from({ length: count }, any);
  const segments = {
    lineTo: () => some(2),
    rect: () => some(4),
    quadraticCurveTo: () => some(4),
    bezierCurveTo: () => some(6),
    arcTo: () => [...some(4), size()],
    arc: () => [...some(2), size(), ...some(2)],
    ellipse: () => [...some(2), size(), size(), ...some(3)],
    roundRect: () => [...some(4), size()],
  };
  const segment = ([name, values]) => [name, ...values()];
  return [
    ['lineWidth', size()],
    ['lineCap', pick(['butt', 'round', 'square'])],
    ['lineJoin', pick(['miter', 'round', 'bevel'])],
    ['strokeUnits', pick(['user', 'user', 'user', 'screen'])],
    chance(0.2) && ['miterLimit', size()],
    chance(0.6) && ['setLineDash', [size(), size()]],
    chance(0.4) &&
      pick([
        ['transform', ...some(6)],
        ['scale', ...some(2)],
      ]),
    ['moveTo', ...some(2)],
    ...Array.from({ length: integer(1, 3) }, () => segment(pick(Object.entries(segments)))),
    pick([
      ['stroke'],
      ['stroke'],
      ['stroke'],
      ['fill'],
      ['isPointInStroke', 5, 5],
      ['strokeText', 'Far', ...some(2)],
      ['strokeRect', ...some(4)],
    ]),
  ].filter(Boolean);
}

export function runProgram(program, ctx) {
  for (const [name, ...values] of program) {
    if (typeof ctx[name] === 'function') ctx[name](...values);
    else [ctx[name]] = values;
  }
}

export function nestClips(target, depth, fillsOnTheWayOut) {
  for (let level = 0; level < depth; level++) {
    target.save();
    target.beginPath();
    target.rect(level / 10, 0, 900, 700);
    target.clip();
    if (!fillsOnTheWayOut) target.fillRect(level, 5, 4, 4);
  }
  for (let level = 0; level < depth; level++) {
    target.restore();
    if (fillsOnTheWayOut) target.fillRect(level, 5, 4, 4);
  }
}
