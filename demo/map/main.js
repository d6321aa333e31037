import topologyUrl from 'world-atlas/countries-10m.json?url';
import { $ } from '../shared/page.js';
import { addReadout } from '../shared/readout.js';
import { degreesAt, drawCountries, projectCountries, thinned } from '../shared/world.js';

const el = $('far-canvas');

fetch(topologyUrl)
  .then((response) => response.json())
  .then((topology) => {
    const countries = projectCountries(topology);
    el.addEventListener('draw', ({ detail: { context, view, visibleRect } }) => {
      const { x, y, width, height } = visibleRect;
      const isInView = ({ bounds: [[left, top], [right, bottom]] }) =>
        left < x + width && right > x && top < y + height && bottom > y;
      Object.assign(context, { lineWidth: 0.75 / view.scale, lineJoin: 'round', strokeStyle: '#6b7280' });
      drawCountries(
        context,
        countries.filter(isInView).map((country) => thinned(country, 1.5 / view.scale)),
      );
    });
  });

addReadout(el, { mm: 1, m: 1e3, km: 1e6 }, ({ x, y }) => {
  const [longitude, latitude] = degreesAt({ x, y });
  return `${latitude.toFixed(5)}°, ${longitude.toFixed(5)}° (scale at the equator)\nx ${x.toFixed(0)} mm, y ${y.toFixed(0)} mm`;
});
