import 'far-canvas/controls';
import manifest from '../../custom-elements.json';
import { $, create } from '../shared/page.js';

const el = $('far-canvas');
const [{ attributes, events }] = manifest.modules[0].declarations;

function controlFor({ name, type, default: fallback = '' }) {
  const choices = /^(['"]\w+['"]( \| )?)+$/.test(type.text) && type.text.match(/\w+/g);
  if (choices)
    return create(
      'select',
      { name },
      ...choices.map((choice) => new Option(choice, choice === fallback ? '' : choice)),
    );
  return create('input', { name, type: type.text === 'boolean' ? 'checkbox' : 'text', placeholder: fallback });
}

const controls = attributes.map(controlFor);
$('form').append(
  ...attributes.map(({ name, description }, index) => create('label', { title: description }, name, controls[index])),
);
$('form').addEventListener('change', ({ target: { name, type, checked, value } }) => {
  if (type === 'checkbox') el.toggleAttribute(name, checked);
  else if (value) el.setAttribute(name, value);
  else el.removeAttribute(name);
});

function showAttributes() {
  for (const control of controls.filter((other) => other !== document.activeElement)) {
    if (control.type === 'checkbox') control.checked = el.hasAttribute(control.name);
    else control.value = el.getAttribute(control.name) ?? '';
  }
  const written = attributes
    .filter(({ name }) => el.hasAttribute(name))
    .map(({ name }) => [name, el.getAttribute(name)]);
  $('#markup').textContent =
    `<far-canvas\n${written.map(([name, value]) => `  ${name}${value && `="${value}"`}\n`).join('')}></far-canvas>`;
}
new MutationObserver(showAttributes).observe(el, { attributes: true });
showAttributes();
$('#copy').addEventListener('click', () => navigator.clipboard.writeText($('#markup').textContent));

/** A row counts its repeats for as long as its gesture lasts. */
let rows = [];
for (const { name } of events.filter((event) => !/^(draw|hover)$/.test(event.name))) {
  el.addEventListener(name, ({ detail: { source, direction = '' } }) => {
    const text = `${name} (${source}) ${direction}`;
    const lastEnd = rows.findIndex((row) => /end |tap|swipe/.test(row.text));
    const row = rows.slice(0, lastEnd < 0 ? undefined : lastEnd).find((other) => other.text === text);
    if (row) row.count++;
    else rows = [{ text, count: 1 }, ...rows.slice(0, 99)];
    $('#log').textContent = rows.map((it) => it.text + (it.count > 1 ? `×${it.count}` : '')).join('\n');
  });
}

el.addEventListener('draw', ({ detail: { context: ctx } }) => {
  ctx.translate(1e12, 1e12);
  for (let cell = 0; cell < 96; cell++) {
    const [column, row] = [cell % 12, Math.floor(cell / 12)];
    Object.assign(ctx, { fillStyle: `hsl(${column * 30}, 55%, ${80 - row * 3}%)` }).fillRect(
      column * 100 + 1,
      row * 100 + 1,
      98,
      98,
    );
    Object.assign(ctx, { fillStyle: '#111', font: '14px sans-serif' }).fillText(
      `${'ABCDEFGHIJKL'[column]}${row + 1}`,
      column * 100 + 8,
      row * 100 + 20,
    );
  }
});
