// Measures what users download, minified and gzipped. Run `npm run build` first.
import { buildSync } from 'esbuild';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';

const bundled = (entry) =>
  buildSync({ entryPoints: [entry], bundle: true, minify: true, format: 'esm', write: false }).outputFiles[0].contents;
for (const [name, contents] of [
  ['min', readFileSync('dist/far-canvas.min.js')],
  ['index', bundled('dist/index.js')],
  ['context', bundled('dist/context.js')],
])
  console.log(name, gzipSync(contents, { level: 9 }).length / 1024);
