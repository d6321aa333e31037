import 'far-canvas/controls';
import { DEMOS } from './shared/demos.js';
import { $, addButtons, create } from './shared/page.js';

const [left, right, plain] = [$('#left'), $('#right'), $('#left canvas')];
let origin;

/** Ordinary canvas code, for a picture 300 by 200 with its corner at (o, o). */
function drawScene(ctx, o) {
  const ink = getComputedStyle(right).color;
  const gradient = ctx.createLinearGradient(o + 10, o, o + 130, o);
  gradient.addColorStop(0, '#2f7df6');
  gradient.addColorStop(1, '#e0457b');
  ctx.fillStyle = gradient;
  for (let bar = 0; bar < 12; bar++) ctx.fillRect(o + 10 + bar * 10, o + 125 - bar * 5, 7, 10 + bar * 5);

  Object.assign(ctx, { lineWidth: 1.5, strokeStyle: '#14a37f' });
  for (let radius = 9; radius <= 45; radius += 9) {
    ctx.beginPath();
    ctx.arc(o + 225, o + 95, radius, 0, 2 * Math.PI);
    ctx.stroke();
  }

  ctx.beginPath();
  for (let x = 10; x <= 290; x++) ctx.lineTo(o + x, o + 170 + 14 * Math.sin(x / 11));
  Object.assign(ctx, { strokeStyle: '#f08c1a', fillStyle: ink, font: 'bold 22px sans-serif' }).stroke();
  ctx.fillText('Every pixel in its place', o + 10, o + 30);
}

right.addEventListener('draw', () => drawScene(right.context, origin));
left.addEventListener('draw', () => {
  Object.assign(plain, { width: left.canvas.width, height: left.canvas.height });
  const ctx = plain.getContext('2d');
  const scale = left.scale * devicePixelRatio;
  ctx.setTransform(scale, 0, 0, scale, -left.x * scale, -left.y * scale);
  drawScene(ctx, origin);
});
left.addEventListener('viewchange', () => right.setView(left.view));
right.addEventListener('viewchange', () => left.setView(right.view));

function goTo(label) {
  origin = Number(label);
  for (const button of buttons) button.ariaPressed = button.textContent === label;
  right.fitRect({ x: origin, y: origin, width: 300, height: 200 }, { padding: 12 });
}

const buttons = addButtons($('.tools'), ['0', '1e8', '1e12', '1e15'], goTo);
goTo('1e8');

for (const [name, title] of Object.entries(DEMOS)) {
  const src = new URL(`./thumbnails/${name}.webp`, import.meta.url).href;
  $('.gallery').append(
    create(
      'li',
      {},
      create('a', { href: `./${name}/` }, create('img', { src, alt: '', width: 480, height: 270 }), title),
    ),
  );
}
