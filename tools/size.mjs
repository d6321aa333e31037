// Measures what users download, minified and gzipped, in KB of 1,024 bytes. Run `npm run build` first.
import { buildSync } from 'esbuild';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';

const bundled = (entry) =>
  buildSync({ entryPoints: [entry], bundle: true, minify: true, format: 'esm', write: false }).outputFiles[0].contents;

// No target is met yet. Until one is, its ceiling stops growth; lower a ceiling whenever the size falls.
const PARTS = [
  { name: 'dist/far-canvas.min.js', contents: readFileSync('dist/far-canvas.min.js'), target: 50, ceiling: 58 },
  { name: 'The element with Lit, without layers', contents: bundled('dist/index.js'), target: 38, ceiling: 46.5 },
  { name: 'The context alone', contents: bundled('dist/context.js'), target: 18, ceiling: 27 },
];

for (const { name, contents, target, ceiling } of PARTS) {
  const size = gzipSync(contents, { level: 9 }).length / 1024;
  console.log(`${name}: ${size.toFixed(1)} KB; target ${target}${size > target ? ', MISSED' : ''}; ceiling ${ceiling}`);
  if (size > ceiling) process.exitCode = 1;
}
