// What every demo page has: the index of demos, and a few helpers.
import 'far-canvas';

const PAGES = {
  '': 'Comparison',
  'map/': 'World map',
  'solar/': 'Solar system',
  'timeline/': 'Timeline',
  'playground/': 'Playground',
  'viewer/': 'Image viewer',
  'painter/': 'Painter',
  'chip/': 'Chip layout',
};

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

const here = document.body.dataset.page;
const links = Object.entries(PAGES).map(([path, title]) =>
  create('a', { href: (here ? '../' : './') + path, ariaCurrent: path === here ? 'page' : null }, title),
);
document.body.prepend(create('nav', {}, create('strong', {}, 'far-canvas'), ...links));
$('nav [aria-current]').scrollIntoView({ inline: 'center', block: 'nearest' });
