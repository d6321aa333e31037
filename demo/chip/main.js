import 'far-canvas/controls';
import { $, addSwitch, breathe } from '../shared/page.js';
import { readGDS } from './gds.js';
import { recordLayout } from './layout.js';
import * as madeUp from './made-up-chip.js';

const [el, status, fileInput] = [$('far-canvas'), $('[role=status]'), $('input[type=file]')];
let [chip, lastFile] = [];

const count = (number, noun) => `${number} ${noun}${number === 1 ? '' : 's'}`;

/** @param colors Each layer's, from the bottom up. */
function show(picture, colors, otherGroups = []) {
  chip = picture;
  for (const [order, [layer, color]] of Object.entries(colors).entries())
    picture.restyle(layer, { fillStyle: color, strokeStyle: color, order });
  $('.tools').replaceChildren();
  for (const key of [...Object.keys(colors), ...otherGroups])
    addSwitch(key, true, (visible) => picture.restyle(key, { visible }));
  el.requestDraw();
}

async function open(file) {
  if (!file) return;
  lastFile = file;
  status.textContent = `Reading ${file.name}…`;
  try {
    const library = await breathe().then(() => readGDS(file));
    if (file !== lastFile) return;
    const { picture, layers } = recordLayout(library);
    show(picture, Object.fromEntries(layers.map((layer, at) => [layer, `hsl(${at * 137.5} 75% 60% / 40%)`])));
    el.bounds = picture.bounds;
    void el.fitBounds();
    status.textContent = `${file.name}: ${count(library.cells.size, 'cell')} and ${count(layers.length, 'layer')}. Its text is left out.`;
  } catch (error) {
    if (file === lastFile) status.textContent = `${file.name} cannot be opened. ${error.message}`;
  }
}

show(madeUp.chip, madeUp.LAYERS, ['names']);
el.addEventListener('draw', () => chip.draw(el.context));
el.addEventListener('hover', ({ detail: { point } }) => {
  const hit = point && chip.hit(point, { tolerance: 2 });
  $('.readout').textContent = hit ? [...hit.path.slice(0, -1), hit.group].join(' › ') : '';
});
fileInput.addEventListener('change', () => {
  void open(fileInput.files[0]);
  // The same file can then be picked again, once it has changed.
  fileInput.value = '';
});
addEventListener('dragover', (event) => event.preventDefault());
addEventListener('drop', (event) => {
  event.preventDefault();
  void open(event.dataTransfer.files[0]);
});
