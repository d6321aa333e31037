import { context } from 'esbuild';

/** Serves each test file as one module. Fetching its 300 imports one by one takes longer than most files take to run. */
export function bundledTests() {
  let bundler, entry;
  let queue = Promise.resolve();
  const resolver = {
    name: 'test-entry',
    setup(esbuild) {
      esbuild.onResolve({ filter: /^test-entry$/ }, () => ({ path: `${process.cwd()}${entry}` }));
      // What a test asks the server for by its address, and a module with a query, stay requests of their own.
      esbuild.onResolve({ filter: /^\/|\?/ }, () => ({ external: true }));
    },
  };
  return {
    name: 'bundled-tests',
    async serverStart() {
      // One context serves all files in turn, so that each source file is parsed once.
      bundler = await context({
        entryPoints: ['test-entry'],
        bundle: true,
        format: 'esm',
        target: 'es2022',
        conditions: ['production'],
        // The package's `sideEffects` speaks only of the library.
        ignoreAnnotations: true,
        sourcemap: 'inline',
        sourcesContent: false,
        write: false,
        plugins: [resolver],
      });
    },
    serverStop: () => bundler.dispose(),
    async serve({ path }) {
      if (!/\.(test\.js|ts)$/.test(path)) return undefined;
      const build = () => {
        entry = path;
        return bundler.rebuild();
      };
      const { outputFiles } = await (queue = queue.then(build, build));
      return { body: outputFiles[0].text, type: 'js' };
    },
  };
}
