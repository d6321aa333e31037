import { buildSync } from 'esbuild';

/** Serves `/bundled/NAME` as one ES module of that package, unmodified, for those that browsers cannot import as they are. */
export function bundledPackages() {
  return (context, next) => {
    const [, name] = /^\/bundled\/([\w.-]+)$/.exec(context.path) ?? [];
    if (!name) return next();
    const contents = `export * from '${name}'; import * as all from '${name}'; export default all;`;
    const [{ text }] = buildSync({
      stdin: { contents, resolveDir: '.' },
      bundle: true,
      format: 'esm',
      write: false,
      logLevel: 'error',
    }).outputFiles;
    context.type = 'js';
    context.body = text;
  };
}
