import { offsetFrom } from 'far-canvas';
import 'far-canvas/controls';
import { History, Picture } from 'far-canvas/layers';
import { $, create, doneLoading } from '../shared/page.js';

const [el, form] = [$('far-canvas'), $('form').elements];
const [WIDTH, HEIGHT, COLORS] = [120, 70, ['#ffe08a', '#b5e8c8', '#bcd7ff', '#ffc9d6']];
const ARROWS = { ArrowLeft: [-10, 0], ArrowRight: [10, 0], ArrowUp: [0, -10], ArrowDown: [0, 10] };
const [picture, history] = [new Picture(), new History()];
const saved = JSON.parse(localStorage.getItem('whiteboard'));
/** Where each card is, by its number; `null` once it is deleted. */
const cards =
  saved?.cards ??
  Array.from({ length: 20_000 }, (_, id) => ({
    x: 1e12 + 20 + (id % 160) * 175,
    y: 1e12 + 20 + Math.floor(id / 160) * 128,
  }));
let [selection, hovered, grabbed, marquee] = [[]];

function put(id, place) {
  cards[id] = place;
  if (!place) return picture.remove(id);
  picture.replace(id, (ctx) => {
    ctx.fillStyle = COLORS[(id % 7) % 4];
    ctx.fillRect(place.x, place.y, WIDTH, HEIGHT);
    ctx.fillStyle = '#1c2028';
    ctx.font = '18px sans-serif';
    ctx.textAlign = 'center';
    ctx.fillText(`Card ${id + 1}`, place.x + WIDTH / 2, place.y + 41);
  });
}

const placesOf = (ids) => ids.filter((id) => cards[id]).map((id) => [id, cards[id]]);
const moved = (places, { x, y }) => places.map(([id, place]) => [id, { x: place.x + x, y: place.y + y }]);
const putAll = (places) => places.forEach(([id, place]) => put(id, place));
const change = (before, after) =>
  before.length && history.run({ redo: () => putAll(after), undo: () => putAll(before) });
const erase = () =>
  change(
    placesOf(selection),
    selection.map((id) => [id, null]),
  );

function select(ids) {
  selection = ids;
  el.requestDraw();
}

el.addEventListener('draw', ({ detail: { context: ctx, isExport } }) => {
  picture.draw(ctx);
  if (isExport) return;
  ctx.strokeUnits = 'screen';
  ctx.strokeStyle = '#2f7df6';
  if (cards[hovered]) ctx.strokeRect(cards[hovered].x, cards[hovered].y, WIDTH, HEIGHT);
  if (marquee) ctx.strokeRect(marquee.x, marquee.y, marquee.width, marquee.height);
  ctx.lineWidth = 3;
  for (const [, { x, y }] of placesOf(selection)) ctx.strokeRect(x, y, WIDTH, HEIGHT);
});

el.addEventListener('hover', ({ detail: { point } }) => {
  hovered = point && picture.pick(point);
  el.style.cursor = hovered === undefined ? '' : 'move';
  el.requestDraw();
});
el.addEventListener('tap', ({ detail }) => select([picture.pick(detail.point, { tolerance: 4 }) ?? []].flat()));
el.addEventListener('press', (event) => {
  const { point, originalEvent } = event.detail;
  const isMarquee = originalEvent.shiftKey || form.marquee.checked;
  const id = isMarquee ? undefined : picture.pick(point);
  if (originalEvent.button !== 0 || (id === undefined && !isMarquee)) return;
  event.preventDefault();
  if (!selection.includes(id)) select(isMarquee ? [] : [id]);
  grabbed = isMarquee ? undefined : placesOf(selection);
});
el.addEventListener('grab', ({ detail: { start, point, rect } }) => {
  if (grabbed) return putAll(moved(grabbed, offsetFrom(start, point)));
  marquee = rect;
  select(picture.pickAll(rect));
});
el.addEventListener('grabend', ({ detail: { cancelled } }) => {
  if (grabbed && cancelled) putAll(grabbed);
  else if (grabbed) change(grabbed, placesOf(selection));
  marquee = undefined;
  select(cancelled && !grabbed ? [] : selection);
});

// It captures, to have the arrows before the view does.
el.addEventListener(
  'keydown',
  (event) => {
    const [x, y] = (selection.length > 0 && ARROWS[event.key]) || [];
    const middle = el.toWorld({ x: el.size.width / 2, y: el.size.height / 2 });
    if (event.target !== el) return;
    if (x !== undefined) change(placesOf(selection), moved(placesOf(selection), { x, y }));
    else if (event.key === 'Enter') select([picture.pick(middle, { tolerance: 60 }) ?? []].flat());
    else if (event.key === 'Delete' || event.key === 'Backspace') erase();
    else if (event.key.toLowerCase() === 'z' && (event.ctrlKey || event.metaKey))
      history[event.shiftKey ? 'redo' : 'undo']();
    else return event.key === 'Escape' && select([]);
    event.preventDefault();
  },
  true,
);

form.erase.onclick = erase;
form.undo.onclick = () => history.undo();
form.redo.onclick = () => history.redo();
form.save.onclick = () => localStorage.setItem('whiteboard', JSON.stringify({ cards, view: el.view }));
form.png.onclick = async () => {
  const href = URL.createObjectURL(await el.toBlob({ width: 2400, background: 'white' }));
  create('a', { href, download: 'whiteboard.png' }).click();
  URL.revokeObjectURL(href);
};

cards.forEach((place, id) => place && put(id, place));
if (saved) el.setView(saved.view);
doneLoading();
