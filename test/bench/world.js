// Natural Earth's 10m countries in Web Mercator millimetres, with y pointing south.
import { geoArea, geoMercator, geoPath } from 'd3-geo';
import { feature } from 'topojson-client';

const EARTH_RADIUS = 6_378_137_000;
export const HALF_WORLD = Math.PI * EARTH_RADIUS;
// d3's own clipping caps coordinates at 1e9, so it projects to kilometres.
const KILOMETRE = 1e6;
const mercator = geoMercator()
  .scale(EARTH_RADIUS / KILOMETRE)
  .translate([0, 0])
  .precision(10);

const FILLS = ['#e9dcc0', '#d8e3c3', '#f0d5c4', '#dcd8ea', '#cfe3dc', '#efe6b8'];

/** Projects once, so that frames only draw. Each country becomes planar GeoJSON. */
export function projectCountries(topology) {
  return feature(topology, topology.objects.countries).features.flatMap((country, index) => {
    const rings = [];
    const collector = {
      moveTo: (x, y) => rings.push([[x * KILOMETRE, y * KILOMETRE]]),
      lineTo: (x, y) => rings.at(-1).push([x * KILOMETRE, y * KILOMETRE]),
      closePath: () => rings.at(-1).push(rings.at(-1)[0]),
    };
    // The few rings that the data winds backwards would cover the globe.
    const polygons =
      country.geometry.type === 'Polygon' ? [country.geometry.coordinates] : country.geometry.coordinates;
    const coordinates = polygons.filter((polygon) => geoArea({ type: 'Polygon', coordinates: polygon }) < Math.PI);
    geoPath(mercator, collector)({ type: 'MultiPolygon', coordinates });
    const shape = { type: 'Polygon', coordinates: rings };
    return rings.length > 0 ? { shape, fill: FILLS[index % FILLS.length] } : [];
  });
}

export function drawCountries(ctx, countries) {
  const trace = geoPath(null, ctx);
  for (const { shape, fill } of countries) {
    ctx.beginPath();
    trace(shape);
    ctx.fillStyle = fill;
    ctx.fill();
    ctx.stroke();
  }
}
