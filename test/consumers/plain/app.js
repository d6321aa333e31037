/* global FarCanvas */
const find = (selector) => document.querySelector(selector);
const picture = new FarCanvas.Picture();
picture.context.fillRect(1e12 + 20, 1e12 + 20, 50, 30);

let zooms = 0;
const show = () => (find('output').value = `${find('far-canvas').x} ${zooms}`);
find('far-canvas').addEventListener('draw', ({ detail }) => picture.draw(detail.context));
document.addEventListener('viewchange', show);
document.addEventListener('zoomend', () => show(zooms++));
find('#go').addEventListener('click', () => find('far-canvas')?.setView({ x: 1e12 + 10, y: 1e12, scale: 2 }));
find('#close').addEventListener('click', () => find('far-canvas').remove());
