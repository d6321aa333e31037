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

readBrush();
addLayer();
history.clear();
