// Builds dist/cdn: minified ES modules with Lit inside, for pages without a bundler.
import { posix } from 'node:path';
import { bundle, CONTROLS, LAYERS, lazyLitPolicy } from './bundle.mjs';

const ENTRIES = {
  'far-canvas': 'src/index.ts',
  ...Object.fromEntries(['context', 'layers', 'svg', 'controls'].map((name) => [name, `src/${name}/index.ts`])),
  ...Object.fromEntries(CONTROLS.map((name) => [`controls/${name}`, `src/controls/${name}/index.ts`])),
  ...Object.fromEntries(LAYERS.map((name) => [`layers/${name}`, `src/layers/entries/${name}.ts`])),
};

/**
 * Each chunk has these modules, and all that they import which no earlier chunk has. The bundler splits the rest by which
 * entries use it. Left to do that for everything, it makes many small files, which compress worse.
 */
const CHUNKS = {
  context: ['context/far', 'context/readback', 'scheduler/scheduler'],
  path: ['context/api/far-path'],
  element: ['register'],
  layer: ['layers/layer', 'context/render/group'],
  images: ['layers/image-layer', 'layers/draw-layers'],
  control: ['controls/control', 'controls/styles'],
};

/** Makes the rarer tile formats a chunk that is fetched when a descriptor needs it. */
function formatsOnDemand() {
  return {
    name: 'formats-on-demand',
    resolveId: {
      order: 'pre',
      filter: { id: /\/optional\/bundled\.js$/ },
      handler(source, importer) {
        return this.resolve(source.replace('bundled', 'on-demand'), importer);
      },
    },
  };
}

/** Lets each entry name every chunk that it needs, so that the browser fetches them side by side and not in a chain. */
function flatImports() {
  return {
    name: 'flat-imports',
    renderChunk(code, { isEntry, fileName, imports }, _options, { chunks }) {
      if (!isEntry) return undefined;
      const needed = new Set(imports);
      for (const file of needed) for (const next of chunks[file].imports) needed.add(next);
      const relative = (file) => posix.relative(posix.dirname(fileName), file).replace(/^(?!\.)/, './');
      const added = [...needed].filter((file) => !imports.includes(file));
      return { code: code + added.map((file) => `\nimport "${relative(file)}";`).join(''), map: null };
    },
  };
}

export function buildCdn() {
  const groups = Object.entries(CHUNKS).map(([name, modules]) => ({
    name,
    test: (id) => modules.some((module) => id.endsWith(`/src/${module}.ts`)),
  }));
  return bundle(
    { entry: ENTRIES, formats: ['es'] },
    {
      outDir: 'dist/cdn',
      license: { fileName: 'licenses.md' },
      output: {
        // Vite's own `minify` leaves the white space in a library's ES modules.
        minify: true,
        comments: false,
        chunkFileNames: 'chunks/[name]-[hash].js',
        codeSplitting: { groups },
      },
      plugins: [lazyLitPolicy(), formatsOnDemand(), flatImports()],
    },
  );
}
