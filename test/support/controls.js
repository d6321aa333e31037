import '../../src/controls/index.ts';
import { frames, h, mount } from './element.js';

export const partsOf = (control, name) => [...control.shadowRoot.querySelectorAll(`[part~=${name}]`)];

export const textsOf = (control, name) => partsOf(control, name).map((part) => part.textContent);

export function middleOf(node) {
  const { x, y, width, height } = node.getBoundingClientRect();
  return [Math.round(x + width / 2), Math.round(y + height / 2)];
}

/** A canvas with one control, once both are drawn. */
export async function withControl(tag, own, attributes) {
  const control = h(tag, own);
  const el = await mount(attributes, control);
  await el.whenSettled();
  await frames();
  return { el, control };
}

/** 54 px at the left, and 26 at the bottom. */
export const twoRulers = (bottom = {}, left = {}) => [
  h('far-ruler', bottom),
  h('far-ruler', { edge: 'left', ...left }),
];
