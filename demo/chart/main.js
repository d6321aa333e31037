import { FarPath2D, offsetFrom } from 'far-canvas';
import 'far-canvas/controls';
import { $, create } from '../shared/page.js';

/** Nanoseconds: between samples, in view at first, and already recorded. */
const [PERIOD, WINDOW, HISTORY] = [1e6, 20e9, 600e9];
/** A double cannot hold a timestamp, so the paths hold the time since this one. */
const start = { x: BigInt(Date.now()) * 1_000_000n - BigInt(HISTORY), y: 0 };
const now = () => Number(BigInt(Date.now()) * 1_000_000n - start.x);

const wave = (time, seconds) => Math.sin((2 * Math.PI * time) / seconds / 1e9);
const noise = () => Math.random() - Math.random();
const SIGNALS = [
  { name: 'Voltage', unit: 'V', color: '#2f7df6', at: (t) => 12 + wave(t, 47) + 0.3 * wave(t, 1.3) + 0.05 * noise() },
  { name: 'Current', unit: 'A', color: '#e0457b', at: (t) => (wave(t, 7) > 0.3 ? 3 : 1) + wave(t, 31) + 0.1 * noise() },
  { name: 'Pressure', unit: 'Pa', color: '#1f9d6b', log: true, at: (t) => 1 + 1.5 * wave(t, 23) + 0.04 * noise() },
];

function addChart({ name, unit, color, log = false, at }) {
  const el = $('.charts').appendChild(document.importNode($('template').content.firstElementChild, true));
  el.ariaLabel = name;
  Object.assign(el.querySelector('[edge=left]'), { label: name, unit, log });
  const line = new FarPath2D();
  let time = 0;

  el.addEventListener('draw', ({ detail: { context: ctx } }) => {
    ctx.translate(start.x, 0);
    Object.assign(ctx, { strokeUnits: 'screen', strokeStyle: color, lineJoin: 'bevel' }).stroke(line);
  });

  function fitValues() {
    const box = line.boundsWithin({ x: offsetFrom(start, el.visibleRect).x, width: el.visibleRect.width });
    if (box) el.fitRect(box, { axis: 'y', padding: 8 });
  }
  el.addEventListener('viewchange', fitValues);

  el.querySelector('far-crosshair').snap = (point) => {
    const { x, y } = line.nearest(offsetFrom(start, point), { axis: 'x' });
    return { x: start.x + BigInt(x), y };
  };

  function record(until) {
    for (; time <= until; time += PERIOD) line.lineTo(time, at(time));
    el.extent = { ...line.bounds, x: start.x };
    el.requestDraw();
    fitValues();
  }
  return { el, record };
}

const charts = SIGNALS.map(addChart);

function update() {
  const until = now();
  for (const { record } of charts) record(until);
  requestAnimationFrame(update);
}

/** One chart is enough to move, since they are linked. */
function goLive(animate) {
  const [{ el }] = charts;
  el.fitRect({ x: start.x + BigInt(el.extent.width - WINDOW), width: WINDOW }, { axis: 'x', animate });
}

async function save() {
  const options = { controls: true, pixelRatio: 2, background: getComputedStyle(charts[0].el).backgroundColor };
  const images = await Promise.all(charts.map(({ el }) => el.toCanvas(options)));
  const [{ width, height }] = images;
  const sheet = create('canvas', { width, height: height * images.length });
  images.forEach((image, row) => sheet.getContext('2d').drawImage(image, 0, row * height));
  create('a', { href: sheet.toDataURL(), download: 'charts.png' }).click();
}

update();
goLive(false);
$('#live').onclick = () => goLive(true);
$('#save').onclick = save;
