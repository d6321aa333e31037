import { build } from 'esbuild';
import { join } from 'node:path';

/** What a test asks the server for by its address stays a request of its own. */
const keepAddresses = {
  name: 'keep-addresses',
  setup: (esbuild) => esbuild.onResolve({ filter: /^\// }, () => ({ external: true })),
};

/** Serves the tests as bundles, from memory. Fetching their 300 modules one by one takes longer than most take to run. */
export function bundledTests() {
  let files;
  return {
    name: 'bundled-tests',
    async serverStart() {
      const { outputFiles } = await build({
        entryPoints: ['test/**/*.test.js'],
        outbase: 'test',
        outdir: 'test',
        bundle: true,
        splitting: true,
        format: 'esm',
        target: 'es2022',
        conditions: ['production'],
        // The package's `sideEffects` speaks only of the library.
        ignoreAnnotations: true,
        sourcemap: true,
        write: false,
        allowOverwrite: true,
        plugins: [keepAddresses],
      });
      files = new Map(outputFiles.map(({ path, text }) => [path, text]));
    },
    serve: ({ path }) => files.get(join(process.cwd(), path)),
  };
}
