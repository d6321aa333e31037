// What every demo page has: the index of demos, and a few helpers.
import { DEMOS } from './demos.js';

export const $ = (selector) => document.querySelector(selector);

export function create(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export function addButtons(parent, labels, onClick) {
  const buttons = labels.map((label) => create('button', { onclick: () => onClick(label) }, label));
  parent.append(...buttons);
  return buttons;
}

export function addSwitch(label, checked, onChange) {
  const input = create('input', { type: 'checkbox', checked, onchange: () => onChange(input.checked) });
  $('.tools').append(create('label', {}, input, label));
}

/** Lets the page draw a frame, in the middle of long work. */
export const breathe = () => new Promise((resolve) => setTimeout(resolve));

export const doneLoading = () => $('.loading').remove();

const here = document.body.dataset.page;
const root = here ? '../' : './';
const pages = [['', 'Comparison'], ...Object.entries(DEMOS).map(([name, title]) => [`${name}/`, title])];
const links = pages.map(([path, title]) =>
  create('a', { href: root + path, ariaCurrent: path === here ? 'page' : null }, title),
);
document.body.prepend(create('nav', {}, create('strong', {}, 'far-canvas'), ...links));
$('nav [aria-current]')?.scrollIntoView({ inline: 'center', block: 'nearest' });
if (here !== 'source/') $('h1').append(create('a', { href: `${root}source/?${here}` }, 'Source'));
