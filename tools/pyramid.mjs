// Draws Natural Earth's countries as a Deep Zoom pyramid for the viewer demo, from the coarsest level on, and
// then parts of it in other formats.
// Usage: node tools/pyramid.mjs FOLDER. A descriptor appears whole, as does each tile of the first, and `done` comes last.
import { createCanvas } from '@napi-rs/canvas';
import { geoArea, geoCentroid, geoEquirectangular, geoGraticule10, geoPath } from 'd3-geo';
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import sharp from 'sharp';
import { feature } from 'topojson-client';

const [WIDTH, HEIGHT, TILE, TOP_LEVEL] = [16_384, 8192, 512, 14];
const FILLS = ['#e9dcc0', '#d8e3c3', '#f0d5c4', '#dcd8ea', '#cfe3dc', '#efe6b8'];
/** The least effort is several times as quick, for files that are a little larger. */
const WEBP = { quality: 88, effort: 0 };
const [folder] = process.argv.slice(2);
const projection = geoEquirectangular()
  .scale(WIDTH / 2 / Math.PI)
  .translate([WIDTH / 2, HEIGHT / 2]);

function write(path, contents) {
  const target = join(folder, path);
  mkdirSync(dirname(target), { recursive: true });
  writeFileSync(`${target}.${process.pid}`, contents);
  renameSync(`${target}.${process.pid}`, target);
}

/** A geometry in full-size pixels, as lists of points, with the box round it. */
function projected(geometry) {
  const lines = [];
  geoPath(projection, {
    moveTo: (x, y) => lines.push([[x, y]]),
    lineTo: (x, y) => lines.at(-1).push([x, y]),
    closePath: () => lines.at(-1).push(lines.at(-1)[0]),
  })(geometry);
  return { lines, box: geoPath().bounds({ type: 'MultiLineString', coordinates: lines }) };
}

/** @param detail Natural Earth's name for a scale. */
function loadCountries(detail) {
  const topology = JSON.parse(
    readFileSync(createRequire(import.meta.url).resolve(`world-atlas/countries-${detail}.json`), 'utf8'),
  );
  return feature(topology, topology.objects.countries).features.flatMap(({ geometry, properties: { name } }) => {
    const polygons = (geometry.type === 'Polygon' ? [geometry.coordinates] : geometry.coordinates)
      .map((coordinates) => ({ type: 'Polygon', coordinates }))
      // The few rings that the data winds backwards would cover the globe.
      .filter((polygon) => geoArea(polygon) < Math.PI)
      .sort((a, b) => geoArea(b) - geoArea(a));
    if (polygons.length === 0) return [];
    const fill = FILLS[(name.charCodeAt(0) + name.charCodeAt(1) + name.length) % FILLS.length];
    return {
      name,
      fill,
      parts: polygons.map(projected),
      center: projection(geoCentroid(polygons[0])),
      size: Math.sqrt(geoArea(polygons[0])) * projection.scale(),
    };
  });
}

const graticule = projected(geoGraticule10());

function drawTile(countries, scale, left, top, width, height) {
  const ctx = createCanvas(width, height).getContext('2d');
  const trace = ({ lines }) => {
    ctx.beginPath();
    for (const line of lines)
      line.forEach(([x, y], index) => ctx[index ? 'lineTo' : 'moveTo'](x * scale - left, y * scale - top));
  };
  const isInTile = ({ box: [[x0, y0], [x1, y1]] }) =>
    x0 * scale < left + width + 1 && x1 * scale > left - 1 && y0 * scale < top + height + 1 && y1 * scale > top - 1;
  ctx.fillStyle = '#b9d4e8';
  ctx.fillRect(0, 0, width, height);
  ctx.strokeStyle = '#a3c2da';
  trace(graticule);
  ctx.stroke();
  ctx.strokeStyle = '#7b8290';
  for (const { fill, parts } of countries) {
    ctx.fillStyle = fill;
    for (const part of parts.filter(isInTile)) {
      trace(part);
      ctx.fill();
      ctx.stroke();
    }
  }
  ctx.fillStyle = '#333a47';
  ctx.font = '16px "Liberation Sans", Arial, sans-serif';
  ctx.textAlign = 'center';
  for (const {
    name,
    center: [x, y],
    size,
  } of countries) {
    if (scale === 1 || size * scale > 7 * name.length) ctx.fillText(name, x * scale - left, y * scale - top);
  }
  const pixels = ctx.getImageData(0, 0, width, height).data;
  return sharp(pixels, { raw: { width, height, channels: 4 } }).removeAlpha();
}

write(
  'world.dzi',
  `<Image xmlns="http://schemas.microsoft.com/deepzoom/2008" Format="webp" Overlap="0" TileSize="${TILE}"><Size Width="${WIDTH}" Height="${HEIGHT}"/></Image>\n`,
);
const details = new Map();
for (let level = 0; level <= TOP_LEVEL; level++) {
  const scale = 2 ** (level - TOP_LEVEL);
  const detail = level <= 11 ? '110m' : level <= 12 ? '50m' : '10m';
  const [width, height] = [WIDTH, HEIGHT].map((side) => Math.ceil(side * scale));
  if (!details.has(detail)) details.set(detail, loadCountries(detail));
  for (let top = 0; top < height; top += TILE) {
    for (let left = 0; left < width; left += TILE) {
      const path = `world_files/${level}/${left / TILE}_${top / TILE}.webp`;
      if (!existsSync(join(folder, path)))
        write(
          path,
          await drawTile(
            details.get(detail),
            scale,
            left,
            top,
            Math.min(TILE, width - left),
            Math.min(TILE, height - top),
          )
            .webp(WEBP)
            .toBuffer(),
        );
    }
  }
}

write(
  'world.js',
  `world({ Image: { Format: 'webp', Overlap: 0, TileSize: ${TILE}, Size: { Width: ${WIDTH}, Height: ${HEIGHT} } } });\n`,
);

/** Tiles a part of the world, between degrees west, north, east and south. */
async function writeRegion(name, layout, [west, north, east, south]) {
  const [[left, top], [right, bottom]] = [projection([west, north]), projection([east, south])];
  const image = drawTile(details.get('10m'), 1, left, top, Math.round(right - left), Math.round(bottom - top));
  const draft = `${name}.${process.pid}`;
  await image.tile({ layout, id: '.' }).toFile(join(folder, draft, name));
  rmSync(join(folder, name), { recursive: true, force: true });
  renameSync(join(folder, draft, name), join(folder, name));
  rmSync(join(folder, draft), { recursive: true });
}

await writeRegion('asia', 'zoomify', [60, 45, 145, -12]);
const PAGES = { europe: [-25, 72, 45, 34], africa: [-20, 38, 53, -36], 'south-america': [-85, 14, -33, -57] };
const items = [];
for (const [name, region] of Object.entries(PAGES)) {
  await writeRegion(name, 'iiif3', region);
  const body = { type: 'Image', service: [{ id: name, type: 'ImageService3', profile: 'level0' }] };
  items.push({ type: 'Canvas', items: [{ type: 'AnnotationPage', items: [{ type: 'Annotation', body }] }] });
}
write(
  'atlas.json',
  JSON.stringify({ '@context': 'http://iiif.io/api/presentation/3/context.json', type: 'Manifest', items }),
);
write('done', '');
