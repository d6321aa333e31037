import { geoOrthographic, geoPath } from 'd3-geo';
import { FarPath2D } from 'far-canvas';
import 'far-canvas/controls';
import { feature } from 'topojson-client';
import topology from 'world-atlas/land-110m.json';
import { $, addButtons } from '../shared/page.js';

const el = $('far-canvas');

/** Orbits are drawn as circles. Lengths are metres. */
function body(name, radius, color, orbit = 0, angle = 0, around = { x: 0, y: 0 }) {
  return {
    name,
    radius,
    color,
    orbit,
    around,
    x: around.x + orbit * Math.cos(angle),
    y: around.y + orbit * Math.sin(angle),
  };
}

const earth = body('Earth', 6.371e6, '#2f6fb7', 1.496e11, -0.6);
const BODIES = [
  body('Sun', 6.957e8, '#ffd257'),
  body('Mercury', 2.44e6, '#a9a39b', 5.79e10, 2.5),
  body('Venus', 6.052e6, '#e3c58f', 1.082e11, 1.1),
  earth,
  body('Moon', 1.737e6, '#c9c9c9', 3.844e8, 0.7, earth),
  body('Mars', 3.39e6, '#d1714b', 2.279e11, 3.9),
  body('Jupiter', 6.991e7, '#d8b48a', 7.785e11, 2.2),
  body('Saturn', 5.823e7, '#e6d3a0', 1.434e12, 0.5),
  body('Uranus', 2.536e7, '#9fdbe0', 2.871e12, 3.6),
  body('Neptune', 2.462e7, '#5b7fe8', 4.495e12, -0.3),
];

const land = new FarPath2D();
geoPath(
  geoOrthographic().rotate([-10, -25]).scale(earth.radius).translate([0, 0]).precision(1e4),
  land,
)(feature(topology, topology.objects.land));

function circle(ctx, x, y, radius) {
  ctx.beginPath();
  ctx.arc(x, y, radius, 0, 2 * Math.PI);
}

function label(ctx, text, x, y) {
  ctx.save();
  ctx.pin(x, y);
  ctx.font = '13px sans-serif';
  ctx.fillStyle = 'white';
  ctx.fillText(text, 7, -6);
  ctx.restore();
}

/** A body at its true size, and never less than a dot. */
function drawBody(ctx, { x, y, radius, color }) {
  ctx.fillStyle = color;
  circle(ctx, x, y, radius);
  ctx.fill();
  ctx.save();
  ctx.pin(x, y);
  circle(ctx, 0, 0, 2);
  ctx.fill();
  ctx.restore();
}

/** Rings lead the way down to the sign, which lies in the Sahara. */
function drawEarth(ctx, scale) {
  ctx.translate(earth.x, earth.y);
  ctx.fillStyle = '#8a7a4a';
  ctx.fill(land);
  ctx.strokeStyle = 'white';
  for (let radius = 1e6; radius >= 10 && radius * scale > 25; radius /= 10) {
    circle(ctx, 0, 0, radius);
    ctx.stroke();
    label(ctx, `${radius.toLocaleString('en')} m to the sign`, 0, -radius);
  }
  ctx.beginPath();
  ctx.roundRect(-1, -0.5, 2, 1, 0.08);
  ctx.fillStyle = '#14532d';
  ctx.fill();
  ctx.fillStyle = 'white';
  ctx.textAlign = 'center';
  for (const [font, text, y] of [
    ['bold 0.24px', 'You are here', -0.04],
    ['0.09px', '149,600,000,000 m from the origin', 0.18],
    ['0.002px', 'This line is 2 mm high.', 0.35],
  ]) {
    ctx.font = `${font} sans-serif`;
    ctx.fillText(text, 0, y);
  }
}

el.addEventListener('draw', ({ detail: { context: ctx, view } }) => {
  const apart = BODIES.filter(({ orbit }) => orbit === 0 || orbit * view.scale > 4);
  ctx.strokeUnits = 'screen';
  ctx.strokeStyle = '#4a5678';
  for (const { around, orbit } of apart) {
    circle(ctx, around.x, around.y, orbit);
    ctx.stroke();
  }
  for (const shown of apart) {
    const { name, x, y, radius, orbit } = shown;
    drawBody(ctx, shown);
    if (orbit * view.scale > 30 || name === 'Earth' || (orbit === 0 && view.scale > 3e-10))
      label(ctx, name, x, y - radius);
  }
  if (earth.radius * view.scale > 4) drawEarth(ctx, view.scale);
});

el.addEventListener('hover', ({ detail: { point } }) => {
  $('.readout').textContent = point ? `x ${point.x.toFixed(3)} m\ny ${point.y.toFixed(3)} m` : '';
});

/** What each button shows: a centre, and the metres that must fit round it. */
const PLACES = {
  'All planets': [{ x: 0, y: 0 }, 4.8e12],
  'Inner planets': [{ x: 0, y: 0 }, 2.5e11],
  Jupiter: [BODIES[6], 2e8],
  'Earth and Moon': [earth, 4.4e8],
  Earth: [earth, 7.5e6],
  'The sign': [earth, 1.2],
};
const viewOf = ([center, reach]) => ({ center, scale: Math.min(el.clientWidth, el.clientHeight) / 2 / reach });

addButtons($('.tools'), Object.keys(PLACES), (name) => el.flyTo(viewOf(PLACES[name])));
el.zoomTo(viewOf(PLACES['All planets']).scale, { center: earth });
