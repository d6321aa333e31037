import 'far-canvas/controls';
import { Brush, documentFrame, History, LayerStack, RasterLayer } from 'far-canvas/layers';
import { $ } from '../shared/page.js';

const el = $('far-canvas');
const form = $('form').elements;
const history = new History();
const stack = el.use(new LayerStack({ history }));
const brush = el.use(new Brush());
el.use(documentFrame());

function addLayer() {
  brush.layer = new RasterLayer({ ...el.bounds, resolution: 2, name: `Layer ${stack.layers.length + 1}` });
  stack.add(brush.layer);
}

function showLayers() {
  if (!stack.layers.includes(brush.layer)) brush.layer = stack.layers.at(-1);
  form.layer.replaceChildren(...stack.layers.map((layer) => new Option(layer.name, '', false, layer === brush.layer)));
  form.visible.checked = brush.layer.visible;
  form.undo.disabled = !history.canUndo;
  form.redo.disabled = !history.canRedo;
}

function readBrush() {
  Object.assign(brush, { color: form.color.value, size: form.size.valueAsNumber, erase: form.erase.checked });
}

history.addEventListener('change', showLayers);
$('form').addEventListener('input', readBrush);
form.layer.addEventListener('change', () => {
  brush.layer = stack.layers[form.layer.selectedIndex];
  showLayers();
});
form.visible.addEventListener('change', () => (brush.layer.visible = form.visible.checked));
form.add.addEventListener('click', addLayer);
form.undo.addEventListener('click', () => history.undo());
form.redo.addEventListener('click', () => history.redo());

/** Something to paint over: a spiral, with a pressure that swells. */
function paintSpiral(layer) {
  for (const [turn, color] of ['#2f7df6', '#14a37f', '#f08c1a'].entries()) {
    const stroke = layer.beginStroke({ color, size: 36 });
    for (let step = 0; step <= 60; step++) {
      const angle = step / 8 + turn * 2.1;
      stroke.add(
        { x: 1e12 + 600 + 5.5 * step * Math.cos(angle), y: 1e12 + 400 + 5.5 * step * Math.sin(angle) },
        step / 60,
      );
    }
    stroke.end();
  }
}

readBrush();
addLayer();
paintSpiral(brush.layer);
history.clear();
