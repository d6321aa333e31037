import { geoOrthographic, geoPath } from 'd3-geo';
import { FarPath2D } from 'far-canvas';
import { feature } from 'topojson-client';
import topology from 'world-atlas/land-110m.json';
import { $, addButtons } from '../shared/page.js';
import { addReadout, inPixelsAt } from '../shared/readout.js';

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
  return ctx;
}

function label(ctx, text, x, y) {
  inPixelsAt(ctx, x, y, () =>
    Object.assign(ctx, { font: '13px sans-serif', fillStyle: 'white' }).fillText(text, 7, -6),
  );
}

/** Rings lead the way down to the sign, which lies in the Sahara. */
function drawEarth(ctx, scale) {
  ctx.translate(earth.x, earth.y);
  Object.assign(ctx, { fillStyle: '#8a7a4a', strokeStyle: '#fff' }).fill(land);
  for (let radius = 1e6; radius >= 10; radius /= 10) {
    if (radius * scale < 25) break;
    circle(ctx, 0, 0, radius).stroke();
    label(ctx, `${radius.toLocaleString('en')} m to the sign`, 0, -radius);
  }
  ctx.beginPath();
  ctx.roundRect(-1, -0.5, 2, 1, 0.08);
  Object.assign(ctx, { fillStyle: '#14532d' }).fill();
  Object.assign(ctx, { fillStyle: 'white', textAlign: 'center', font: 'bold 0.24px sans-serif' }).fillText(
    'You are here',
    0,
    -0.04,
  );
  Object.assign(ctx, { font: '0.09px sans-serif' }).fillText('149,600,000,000 m from the origin', 0, 0.18);
  Object.assign(ctx, { font: '0.002px sans-serif' }).fillText('This line is 2 mm high.', 0, 0.35);
}

el.addEventListener(
  'draw',
  ({
    detail: {
      context: ctx,
      view: { scale },
    },
  }) => {
    // Dashes double at set zooms, so that in between they stay where they are on their orbit.
    const dash = 2 ** Math.round(Math.log2(7 / scale));
    Object.assign(ctx, { lineWidth: 1 / scale, strokeStyle: '#62719a' }).setLineDash([dash, dash]);
    const apart = BODIES.filter(({ orbit }) => orbit === 0 || orbit * scale > 4);
    for (const { around, orbit } of apart) circle(ctx, around.x, around.y, orbit).stroke();
    for (const { name, x, y, radius, color, orbit } of apart) {
      Object.assign(circle(ctx, x, y, Math.max(radius, 2 / scale)), { fillStyle: color }).fill();
      if (orbit * scale > 30 || name === 'Earth' || (orbit === 0 && scale > 3e-10)) label(ctx, name, x, y - radius);
    }
    if (earth.radius * scale > 4) drawEarth(ctx, scale);
  },
);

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
addReadout(
  el,
  { mm: 1e-3, m: 1, km: 1e3, au: 149_597_870_700 },
  ({ x, y }) => `x ${x.toFixed(3)} m\ny ${y.toFixed(3)} m`,
);
el.zoomTo(viewOf(PLACES['All planets']).scale, { center: earth });
