// Builds dist/, and the files that are generated from the source: the manifest and the reference.
import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { buildCdn } from './build-cdn.mjs';
import { bundle, CONTROLS, LAYERS, lazyLitPolicy } from './bundle.mjs';
import { createManifest } from './manifest.mjs';
import { referencePage } from './reference.mjs';
import { templateTypings } from './typings.mjs';

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

rmSync('dist', { recursive: true, force: true });

const entry = {
  index: 'src/index.ts',
  ...Object.fromEntries(['element', 'context', 'layers', 'svg'].map((name) => [name, `src/${name}/index.ts`])),
  ...Object.fromEntries(
    ['', ...CONTROLS.map((name) => `/${name}`)].map((path) => [
      `controls${path}/index`,
      `src/controls${path}/index.ts`,
    ]),
  ),
  ...Object.fromEntries(LAYERS.map((name) => [`layers/entries/${name}`, `src/layers/entries/${name}.ts`])),
};
// A file for each module lets an app's bundler leave out all that it does not import.
await bundle(
  { entry, formats: ['es'] },
  {
    external: Object.keys(dependencies),
    optimization: { inlineConst: false },
    output: { preserveModules: true, preserveModulesRoot: 'src' },
  },
);
await bundle({ entry: entry.context, formats: ['cjs'], fileName: () => 'context.cjs' }, {});
await bundle(
  { entry: 'src/bundle.ts', formats: ['iife'], name: 'FarCanvas', fileName: () => 'far-canvas.min.js' },
  // A classic script is read in the page's encoding, whatever that is.
  { minify: true, output: { charset: 'ascii' }, plugins: [lazyLitPolicy()] },
);
await buildCdn();

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
execFileSync(process.execPath, [tsc, '--emitDeclarationOnly', '--outDir', 'dist/types'], { stdio: 'inherit' });
// The same declarations, in a folder that TypeScript reads as CommonJS.
for (const folder of ['context', 'camera', 'geometry', 'scheduler', 'errors'])
  cpSync(`dist/types/${folder}`, `dist/types-cjs/${folder}`, { recursive: true });
writeFileSync('dist/types-cjs/package.json', '{ "type": "commonjs" }\n');

const manifest = await createManifest();
writeFileSync('custom-elements.json', `${JSON.stringify(manifest, null, 2)}\n`);
writeFileSync('docs/reference.md', referencePage(manifest));
for (const [framework, text] of Object.entries(templateTypings(manifest)))
  writeFileSync(`dist/types/${framework}.d.ts`, text);
writeFileSync('dist/typings.js', '// The entries for Vue, Svelte and React hold only types.\nexport {};\n');
