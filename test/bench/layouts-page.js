// Runs in the browser: GDSII files, as the chip demo reads them, with translucent layers in `order`.
import '../../src/index.ts';
import { readGDS } from '../../demo/chip/gds.js';
import { isPlacement, layerOf, recordCells } from '../../demo/chip/layout.js';
import { Picture } from '../../src/layers/index.ts';
import { mountElement, timeToSharp, timeZooms } from './page.js';

let el, chip, layers, wholeScale;

Object.assign(globalThis, {
  /**
   * @param files Each in base 64.
   * @param shownLayers From the bottom up; by default, all.
   * @returns What KLayout must be told to show the same.
   */
  async record(files, { columns, rows, isShared }, shownLayers) {
    const designs = await Promise.all(files.map((text) => readGDS(new Blob([Uint8Array.fromBase64(text)]))));
    const shapes = designs
      .flatMap(({ cells }) => [...cells.values()].flat())
      .filter((element) => !isPlacement(element));
    layers = shownLayers ?? [...new Set(shapes.map(layerOf))];
    const isShown = (element) => isPlacement(element) || layers.includes(layerOf(element));
    const libraries = designs.map(({ cells }) => new Map([...cells].map(([name, all]) => [name, all.filter(isShown)])));
    const read = (index) => [...recordCells(libraries[index % libraries.length]).values()][0];
    const tops = Array.from({ length: isShared ? 1 : columns * rows }, (_, index) => read(index));
    const [pitchX, pitchY] = ['width', 'height'].map((side) =>
      Math.ceil(Math.max(...tops.map((top) => top.bounds[side]))),
    );
    chip = columns * rows === 1 ? tops[0] : new Picture();
    for (let at = 0; at < columns * rows && chip !== tops[0]; at++) {
      chip.context.setTransform(1, 0, 0, 1, (at % columns) * pitchX, Math.floor(at / columns) * pitchY);
      tops[at % tops.length].draw(chip.context);
    }
    layers.forEach((layer, order) =>
      chip.restyle(layer, { fillStyle: colorOf(order), strokeStyle: colorOf(order), order }),
    );
    el = await mountElement({ yUp: true, minScale: 1e-9 });
    await el.fitRect(chip.bounds, { duration: 0 });
    wholeScale = el.scale;
    return { layers, pitchX, pitchY };
  },

  show: () => timeToSharp(el, () => el.addEventListener('draw', () => chip.draw(el.context))),
  zoom: (factor) => timeZooms(el, factor * wholeScale),

  async switchLayer() {
    const layer = layers[layers.length >> 1];
    const steps = [];
    for (const visible of [false, true]) steps.push(await timeToSharp(el, () => chip.restyle(layer, { visible })));
    return { time: Math.max(steps[0].time, steps[1].time), gap: Math.max(steps[0].gap, steps[1].gap) };
  },
});

const colorOf = (order) => `hsl(${order * 137.5} 70% 55% / 50%)`;
