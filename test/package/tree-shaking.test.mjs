import { buildSync } from 'esbuild';
import assert from 'node:assert/strict';
import { test } from 'node:test';

/** A file that only that part needs. */
const MARKS = {
  Picture: 'picture/picture.js',
  TileLayer: 'tiles/tile-layer.js',
  ImageLayer: 'layers/image-layer.js',
  RasterLayer: 'raster/raster-layer.js',
  WebGLLayer: 'layers/webgl-layer.js',
  History: 'layers/history.js',
  toSVG: 'svg/svg-backend.js',
  ...Object.fromEntries(
    ['buttons', 'grid', 'minimap', 'ruler', 'scale-bar', 'selection', 'tiles'].map((name) => [
      name,
      `far-${name}-element.js`,
    ]),
  ),
};

function partsIn(contents) {
  const { metafile } = buildSync({
    stdin: { contents, resolveDir: '.' },
    bundle: true,
    format: 'esm',
    write: false,
    metafile: true,
  });
  const files = Object.entries(Object.values(metafile.outputs)[0].inputs).filter(
    ([, { bytesInOutput }]) => bytesInOutput > 0,
  );
  return Object.keys(MARKS).filter((name) => files.some(([file]) => file.endsWith(MARKS[name])));
}

test('the element brings no layer and no control', () => assert.deepEqual(partsIn("import 'far-canvas'"), []));

const ALSO_BRINGS = { tiles: ['TileLayer', 'ImageLayer'], selection: ['History'] };

function importOf(name) {
  if (name === 'toSVG') return "export { toSVG } from 'far-canvas/svg'";
  return /^[A-Z]/.test(name) ? `export { ${name} } from 'far-canvas/layers'` : `import 'far-canvas/controls/${name}'`;
}

for (const name of Object.keys(MARKS))
  test(`${name} brings only what it uses`, () =>
    assert.deepEqual(partsIn(importOf(name)), [...(ALSO_BRINGS[name] ?? []), name]));
