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
  ...Object.fromEntries(
    ['buttons', 'grid', 'minimap', 'ruler', 'scale-bar', 'tiles'].map((name) => [name, `far-${name}-element.js`]),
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

for (const name of Object.keys(MARKS)) {
  const isLayer = /^[A-Z]/.test(name);
  test(`${name} brings only what it uses`, () => {
    const found = partsIn(
      isLayer ? `export { ${name} } from 'far-canvas/layers'` : `import 'far-canvas/controls/${name}'`,
    );
    assert.deepEqual(found, name === 'tiles' ? ['TileLayer', 'ImageLayer', name] : [name]);
  });
}
