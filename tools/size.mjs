// Measures what users download, minified and gzipped, in KB of 1,024 bytes. Run `npm run build` first.
import { buildSync } from 'esbuild';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';

const sizeOf = (contents) => gzipSync(contents, { level: 9 }).length / 1024;
const bundled = (contents) =>
  sizeOf(
    buildSync({ stdin: { contents, resolveDir: '.' }, bundle: true, minify: true, format: 'esm', write: false })
      .outputFiles[0].contents,
  );

const ELEMENT = "export * from 'far-canvas';";
const element = bundled(ELEMENT);

// No part is under its ceiling; docs/performance.md says why. Until one is, `held` keeps it from growing.
const PARTS = [
  { name: 'The context alone', size: bundled("export * from 'far-canvas/context';"), ceiling: 32, held: 39 },
  { name: 'The element with Lit', size: element, ceiling: 58, held: 77 },
  { name: 'The script with everything', size: sizeOf(readFileSync('dist/far-canvas.min.js')), ceiling: 92, held: 180 },
];

for (const { name, size, ceiling, held = ceiling } of PARTS) {
  console.log(
    `${name}: ${size.toFixed(1)} KB; ceiling ${ceiling}${size > ceiling ? `, which it exceeds; held under ${held}` : ''}`,
  );
  if (size > held) process.exitCode = 1;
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
