import { geoArea, geoMercator, geoPath } from 'd3-geo';
import 'far-canvas/controls';
import { Picture } from 'far-canvas/layers';
import { feature } from 'topojson-client';
import topologyUrl from 'world-atlas/countries-10m.json?url';
import { $, breathe, doneLoading } from '../shared/page.js';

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
ctx.scale(KILOMETRE, KILOMETRE);
ctx.strokeUnits = 'screen';
ctx.lineWidth = 0.75;
ctx.lineJoin = 'round';
ctx.strokeStyle = '#6b7280';
for (const [index, country] of topology.objects.countries.geometries.entries()) {
  const { type, coordinates } = feature(topology, country).geometry;
  // The few rings that the data winds backwards would cover the globe.
  const polygons = (type === 'Polygon' ? [coordinates] : coordinates).filter(
    (rings) => geoArea({ type: 'Polygon', coordinates: rings }) < Math.PI,
  );
  ctx.tag = country.properties.name;
  ctx.fillStyle = FILLS[index % FILLS.length];
  ctx.beginPath();
  trace({ type: 'MultiPolygon', coordinates: polygons });
  ctx.fill();
  ctx.stroke();
  if (index % 4 === 0) await breathe();
}
doneLoading();
