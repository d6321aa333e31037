// Measures what users download, minified and gzipped, in KB of 1,024 bytes, and fails if a part is over its ceiling.
// Run `npm run build` first.
import { buildSync } from 'esbuild';
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { LAYERS } from './bundle.mjs';

const sizeOf = (contents) => gzipSync(contents, { level: 9 }).length / 1024;
const bundled = (contents) =>
  sizeOf(
    buildSync({ stdin: { contents, resolveDir: '.' }, bundle: true, minify: true, format: 'esm', write: false })
      .outputFiles[0].contents,
  );

/** What a page fetches for these files of dist/cdn, each gzipped by itself. Chunks that load on demand do not count. */
function fetched(...entries) {
  const files = new Set(entries.map((entry) => join('dist/cdn', entry)));
  let size = 0;
  for (const file of files) {
    const code = readFileSync(file, 'utf8');
    for (const [, path] of code.matchAll(/\b(?:from|import)"(\.[^"]+)"/g)) files.add(join(dirname(file), path));
    size += sizeOf(code);
  }
  return size;
}

const ELEMENT = "export * from 'far-canvas';";
const [element, cdnElement] = [bundled(ELEMENT), fetched('far-canvas.js')];

const PARTS = [
  ['The context alone', bundled("export * from 'far-canvas/context';"), 39],
  ['The element with Lit', element, 79],
  ['dist/cdn: the element', cdnElement, 79],
  ['dist/cdn: a viewer with tiles and buttons', fetched('controls/tiles.js', 'controls/buttons.js'), 101],
  ['dist/cdn: the element with pictures', fetched('far-canvas.js', 'layers/picture.js'), 153],
  ['The script with everything', sizeOf(readFileSync('dist/far-canvas.min.js')), 205],
];

for (const [name, size, ceiling] of PARTS) {
  console.log(`${name}: ${size.toFixed(1)} KB, ${size > ceiling ? 'OVER' : 'within'} its ceiling of ${ceiling}`);
  if (size > ceiling) process.exitCode = 1;
}

const ADDITIONS = [
  ...['Picture', 'TileLayer', 'ImageLayer', 'RasterLayer', 'LayerStack'].map((name) => [
    name,
    `export { ${name} } from 'far-canvas/layers';`,
  ]),
  ['toSVG', "export { toSVG } from 'far-canvas/svg';"],
  ...['buttons', 'scale-bar', 'ruler', 'grid', 'crosshair', 'minimap', 'selection', 'tiles'].map((name) => [
    `<far-${name}>`,
    `import 'far-canvas/controls/${name}';`,
  ]),
];
for (const [name, code] of ADDITIONS) console.log(`${name} adds ${(bundled(ELEMENT + code) - element).toFixed(1)} KB`);
for (const file of [...LAYERS.map((name) => `layers/${name}.js`), 'layers.js', 'svg.js', 'controls.js'])
  console.log(`dist/cdn/${file} adds ${(fetched('far-canvas.js', file) - cdnElement).toFixed(1)} KB`);

const PEERS = [
  'uplot/dist/uPlot.iife.min.js',
  'leaflet/dist/leaflet.js',
  'konva/konva.min.js',
  'openseadragon/build/openseadragon/openseadragon.min.js',
];
for (const file of PEERS) console.log(`${file}: ${sizeOf(readFileSync(`node_modules/${file}`)).toFixed(1)} KB`);
