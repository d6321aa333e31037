// Each workload builds its data for a world `spread` screens wide and high, `offset` from the origin,
// and returns the function that draws one frame.
import topology from 'world-atlas/countries-10m.json';
import { drawCountries, HALF_WORLD, projectCountries } from './world.js';
import { seeded } from '../support/random.js';

export const [WIDTH, HEIGHT] = [1280, 720];
const PALETTE = ['#c33', '#3a6', '#36c', '#c93', '#939', '#399', '#666', '#222'];

function scattered(count, { spread, offset }) {
  const { between } = seeded(count);
  const along = (size) => Float64Array.from({ length: count }, () => offset + between(0, size * spread));
  return [along(WIDTH), along(HEIGHT)];
}

/** A line that winds across the world in rows, two pixels from point to point or less. */
export function meander(path, count, width, rowHeight, perRow, offset) {
  for (let index = 0; index < count; index++) {
    const row = Math.floor(index / perRow);
    const across = (index % perRow) / perRow;
    path.lineTo(
      offset + width * (row % 2 ? 1 - across : across),
      offset + rowHeight * (row + 0.5 + Math.sin(index / 7) / 3),
    );
  }
}

const arcs = (count) => (place) => {
  const [xs, ys] = scattered(count, place);
  return (ctx) => {
    for (let index = 0; index < xs.length; index++) {
      ctx.fillStyle = PALETTE[index & 7];
      ctx.beginPath();
      ctx.arc(xs[index], ys[index], 4, 0, 2 * Math.PI);
      ctx.fill();
    }
  };
};

export const WORKLOADS = {
  '60,000 rects'(place) {
    const [xs, ys] = scattered(60_000, place);
    return (ctx) => {
      for (let index = 0; index < xs.length; index++) {
        ctx.fillStyle = PALETTE[index & 7];
        ctx.fillRect(xs[index], ys[index], 4, 3);
      }
    };
  },

  '10,000 arcs': arcs(10_000),
  '50,000 arcs': arcs(50_000),

  '100,000-point line'({ spread, offset }) {
    const points = [];
    meander({ lineTo: (x, y) => points.push(x, y) }, 100_000, WIDTH * spread, (HEIGHT * spread) / 50, 2000, offset);
    const coordinates = Float64Array.from(points);
    return (ctx) => {
      ctx.beginPath();
      for (let at = 0; at < coordinates.length; at += 2) ctx.lineTo(coordinates[at], coordinates[at + 1]);
      ctx.stroke();
    };
  },

  '4,000 labels'(place) {
    const [xs, ys] = scattered(4000, place);
    const labels = Array.from(xs, (_, index) => `Label ${index}`);
    return (ctx) => {
      ctx.font = '12px sans-serif';
      for (let index = 0; index < xs.length; index++) ctx.fillText(labels[index], xs[index], ys[index]);
    };
  },

  '10,000 sprites'(place) {
    const [xs, ys] = scattered(10_000, place);
    return (ctx) => {
      for (let index = 0; index < xs.length; index++) {
        ctx.save();
        ctx.translate(xs[index], ys[index]);
        ctx.rotate(index);
        ctx.fillRect(-4, -2, 8, 4);
        ctx.restore();
      }
    };
  },

  '3,600 image tiles'({ spread, offset }) {
    const size = 16 * spread;
    const tiles = PALETTE.map((fillStyle) => {
      const ctx = Object.assign(document.createElement('canvas'), { width: size, height: size }).getContext('2d');
      Object.assign(ctx, { fillStyle }).fillRect(1, 1, size - 2, size - 2);
      return ctx.canvas;
    });
    return (ctx) => {
      for (let index = 0; index < 3600; index++) {
        ctx.drawImage(tiles[index % 7], offset + (index % 80) * size, offset + Math.floor(index / 80) * size);
      }
    };
  },

  'world map'({ spread, offset }) {
    const scale = (HEIGHT * spread * (spread > 1 ? Math.sqrt(WIDTH / HEIGHT) : 1)) / 2 / HALF_WORLD;
    // Zoomed in, the screen shows Europe.
    const [x, y] = spread > 1 ? [400, 1900] : [WIDTH / 2, HEIGHT / 2];
    const countries = projectCountries(topology);
    for (const { shape } of countries) {
      shape.coordinates = shape.coordinates.map((ring) =>
        ring.map((point) => [offset + x + point[0] * scale, offset + y + point[1] * scale]),
      );
    }
    return (ctx) => drawCountries(ctx, countries);
  },
};

/** A thousand points of the line are in view, however many it has. */
const longPath =
  (count) =>
  ({ offset, Path }) => {
    const path = new Path();
    meander(path, count, WIDTH * 100, HEIGHT / 5, 20_000, offset);
    return (ctx) => ctx.stroke(path);
  };

export const SPECIAL = {
  'path of 1,000,000 points': longPath(1e6),
  'path of 10,000,000 points': longPath(1e7),
  'dashed circle, radius 1e6 px':
    ({ offset }) =>
    (ctx) => {
      ctx.setLineDash([8, 8]);
      ctx.beginPath();
      ctx.arc(offset + 640 - 1e6, offset, 1e6, 0, 2 * Math.PI);
      ctx.stroke();
    },
};
