import 'far-canvas/controls';
import { Picture } from 'far-canvas/layers';
import { toSVG } from 'far-canvas/svg';
import { $, create, doneLoading } from '../shared/page.js';

const [el, selection, form] = [$('far-canvas'), $('far-selection'), $('form').elements];
const [WIDTH, HEIGHT, COLORS] = [120, 70, ['#ffe08a', '#b5e8c8', '#bcd7ff', '#ffc9d6']];
const titleOf = (id) => `Card ${id + 1}`;
const placeOf = (id) => ({ x: 1e12 + 20 + (id % 160) * 175, y: 1e12 + 20 + Math.floor(id / 160) * 128 });

const picture = new Picture();
const ctx = Object.assign(picture.context, { font: '18px sans-serif', textAlign: 'center' });
for (let id = 0; id < 20_000; id++) {
  const { x, y } = placeOf(id);
  Object.assign(ctx, { tag: id, fillStyle: COLORS[(id % 7) % 4] }).fillRect(x, y, WIDTH, HEIGHT);
  Object.assign(ctx, { fillStyle: '#1c2028' }).fillText(titleOf(id), x + WIDTH / 2, y + 41);
}
el.addEventListener('draw', () => picture.draw(el.context));
Object.assign(selection, { picture, describe: titleOf });

function download(blob, name) {
  const href = URL.createObjectURL(blob);
  create('a', { href, download: name }).click();
  URL.revokeObjectURL(href);
}

form.marquee.onchange = () => (selection.marquee = form.marquee.checked ? 'always' : 'shift');
form.snap.onchange = () => (selection.snap = form.snap.checked ? 25 : 0);
form.erase.onclick = () => selection.deleteSelected();
form.undo.onclick = () => selection.history.undo();
form.redo.onclick = () => selection.history.redo();
form.save.onclick = () => localStorage.setItem('whiteboard', JSON.stringify({ styles: picture.styles, view: el.view }));
form.png.onclick = async () => download(await el.toBlob({ width: 2400, background: 'white' }), 'whiteboard.png');
form.svg.onclick = async () =>
  download(new Blob([await toSVG(el, { background: 'white' })], { type: 'image/svg+xml' }), 'whiteboard.svg');

// A board may also have been saved as `cards`: the place of each, or `null` for one that is deleted.
const { styles = [], cards = [], view } = JSON.parse(localStorage.getItem('whiteboard')) ?? {};
for (const [id, style] of styles) picture.restyle(id, style);
cards.forEach((card, id) => {
  const [e, f] = ['x', 'y'].map((axis) => card && card[axis] - placeOf(id)[axis]);
  if (!card || e || f) picture.restyle(id, card ? { transform: { e, f } } : { visible: false });
});
if (view) el.setView(view);
doneLoading();
