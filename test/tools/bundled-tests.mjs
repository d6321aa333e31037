import { build } from 'esbuild';

/** What a test asks the server for by its address, and a module with a query, stay requests of their own. */
const keepAddresses = {
  name: 'keep-addresses',
  setup: (esbuild) =>
    esbuild.onResolve({ filter: /^\/|\?/ }, ({ kind }) => (kind === 'entry-point' ? undefined : { external: true })),
};

/** Serves each test file as one module. Fetching its 300 imports one by one takes longer than most files take to run. */
export function bundledTests() {
  return {
    name: 'bundled-tests',
    async serve({ path }) {
      if (!path.endsWith('.test.js')) return undefined;
      const { outputFiles } = await build({
        entryPoints: [`.${path}`],
        outfile: `.${path}.bundle`,
        bundle: true,
        format: 'esm',
        target: 'es2022',
        conditions: ['production'],
        sourcemap: 'inline',
        sourcesContent: false,
        write: false,
        plugins: [keepAddresses],
      });
      return outputFiles[0].text;
    },
  };
}
