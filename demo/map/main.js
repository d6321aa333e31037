import { geoArea, geoMercator, geoPath } from 'd3-geo';
import 'far-canvas/controls';
import { Picture } from 'far-canvas/layers';
import { feature } from 'topojson-client';
import topologyUrl from 'world-atlas/countries-10m.json?url';
import { $, addSwitch, breathe, doneLoading } from '../shared/page.js';

const el = $('far-canvas');
const FILLS = ['#e9dcc0', '#d8e3c3', '#f0d5c4', '#dcd8ea', '#cfe3dc', '#efe6b8'];
// d3's own clipping caps coordinates at 1e9, so it projects to kilometres, and the context scales them.
const KILOMETRE = 1e6;
const mercator = geoMercator().scale(6378.137).translate([0, 0]).precision(10);

const picture = new Picture();
el.addEventListener('draw', () => picture.draw(el.context));
el.addEventListener('hover', ({ detail: { point } }) => {
  const [longitude, latitude] = point ? mercator.invert([point.x / KILOMETRE, point.y / KILOMETRE]) : [];
  $('.readout').textContent = point
    ? `${picture.pick(point) ?? 'At sea'}: ${latitude.toFixed(5)}°, ${longitude.toFixed(5)}°`
    : '';
});

const topology = await (await fetch(topologyUrl)).json();
const ctx = picture.context;
const trace = geoPath(mercator, ctx);
const areas = new Map();
ctx.scale(KILOMETRE, KILOMETRE);
Object.assign(ctx, { strokeUnits: 'screen', lineWidth: 0.75, lineJoin: 'round', strokeStyle: '#6b7280' });
Object.assign(ctx, { font: '12px sans-serif', textAlign: 'center' });
for (const [index, country] of topology.objects.countries.geometries.entries()) {
  const { type, coordinates } = feature(topology, country).geometry;
  const parts = (type === 'Polygon' ? [coordinates] : coordinates)
    .map((rings) => ({ type: 'Polygon', coordinates: rings, area: geoArea({ type: 'Polygon', coordinates: rings }) }))
    // The few rings that the data winds backwards would cover the globe.
    .filter(({ area }) => area < Math.PI)
    .sort((a, b) => b.area - a.area);
  const [{ name }, area] = [country.properties, parts.reduce((sum, part) => sum + part.area, 0)];
  Object.assign(ctx, { tag: name, fillStyle: FILLS[index % FILLS.length] }).beginPath();
  parts.forEach((part) => trace(part));
  ctx.fill();
  ctx.stroke();
  Object.assign(ctx, { tag: undefined, fillStyle: '#1c2028', pickable: false });
  ctx.fillLabel(name, ...trace.centroid(parts[0]), { priority: area, halo: '#fffc' });
  ctx.pickable = true;
  areas.set(name, area);
  if (index % 4 === 0) await breathe();
}
addSwitch('Colour by area', false, (isOn) => {
  for (const [name, area] of areas)
    picture.restyle(name, isOn ? { fillStyle: `hsl(24 80% ${95 - 75 * area ** 0.4}%)` } : null);
});
doneLoading();
