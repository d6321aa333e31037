// A billion shapes, as five levels of pictures in pictures. Lengths are in nanometres.
import { Picture } from 'far-canvas/layers';

export const LAYERS = {
  diffusion: '#2fa36b',
  gate: '#e5534b',
  'metal 1': '#4c8dff',
  'metal 2': '#c98bff',
  via: '#ffe08a',
};

/** A square picture, whose name shows once it is 210 px wide. */
function cell(name, size, draw) {
  const picture = new Picture();
  const ctx = Object.assign(picture.context, { font: '13px sans-serif', textAlign: 'center', fillStyle: 'white' });
  draw(ctx);
  Object.assign(ctx, { tag: 'name', group: 'names', pickable: false }).resetTransform();
  const within = { x: 0, y: 0, width: size, height: size };
  ctx.fillLabel(name, size / 2, size / 2, { within, priority: size, halo: 'black' });
  picture.restyle('name', { minScale: 210 / size });
  return { name, size, picture };
}

const gate = (name, fingers, metal) =>
  cell(name, 1500, (ctx) => {
    const rect = (group, ...box) => Object.assign(ctx, { group }).fillRect(...box);
    for (const y of [200, 850]) rect('diffusion', 100, y, 1300, 100 * (6 - fingers));
    for (const y of [0, 1400]) rect('metal 1', 0, y, 1500, 100);
    for (let x = 750 / fingers; x < 1500; x += 1500 / fingers) {
      rect('gate', x - 10 * fingers, 130, 20 * fingers, 1240);
      rect('metal 2', x + 60, 0, 60, metal);
      for (const y of [230, 880]) rect('via', x + 65, y, 50, 50);
    }
  });

/** `count` by `count` cells, which take turns in bands. */
const array = (name, count, parts) =>
  cell(name, (count + 0.5) * parts[0].size, (ctx) => {
    for (let at = 0; at < count * count; at++) {
      const [column, row] = [at % count, Math.floor(at / count)];
      const part = parts[(row + ((column * column) >> 3)) % parts.length];
      ctx.setTransform(1, 0, 0, 1, column * part.size, row * part.size);
      part.picture.draw(Object.assign(ctx, { tag: `${part.name} ${at}` }));
    }
  });

const [not, nand, bit] = [gate('NOT', 1, 400), gate('NAND', 2, 1500), gate('BIT', 4, 900)];
const [adder, bank] = [array('ADDER', 24, [nand, not, nand]), array('BANK', 24, [bit])];
const [alu, fpu, sram] = [array('ALU', 12, [adder]), array('FPU', 12, [adder, bank]), array('SRAM', 12, [bank])];
const [core, cache] = [array('CORE', 7, [alu, alu, fpu, sram]), array('CACHE', 7, [sram])];
export const chip = array('CHIP', 4, [core, cache, core]).picture;
