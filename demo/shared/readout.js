import { create } from './page.js';

/** The largest of 1, 2 or 5 times a power of ten that is at most `length`. */
export function roundLength(length) {
  const power = 10 ** Math.floor(Math.log10(length));
  return power * [5, 2, 1].find((digit) => digit * power <= length * 1.000001);
}

/**
 * Adds a scale bar, and the position of the middle of the view.
 * @param units Names and their sizes in world units, from the smallest.
 */
export function addReadout(el, units, describePosition) {
  const [bar, position] = [create('div', { className: 'scale-bar' }), create('div')];
  el.append(create('div', { className: 'readout' }, bar, position));
  el.addEventListener('draw', () => {
    const longest = 140 / el.scale;
    const [name, size] = Object.entries(units).findLast(([, unit], index) => index === 0 || unit <= longest);
    const count = roundLength(longest / size);
    bar.textContent = `${count.toLocaleString('en', { maximumSignificantDigits: 1 })} ${name}`;
    bar.style.width = `${count * size * el.scale}px`;
    position.textContent = describePosition(el.toWorld({ x: el.clientWidth / 2, y: el.clientHeight / 2 }));
  });
}

/** Draws with `point` as the origin and CSS pixels as the unit. */
export function inPixelsAt(ctx, x, y, draw) {
  ctx.save();
  ctx.translate(x, y);
  ctx.scale(1 / ctx.view.scale, 1 / ctx.view.scale);
  draw();
  ctx.restore();
}
