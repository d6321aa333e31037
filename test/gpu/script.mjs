import { buildSync } from 'esbuild';

/** page.js, as one script. */
export const SCRIPT = buildSync({
  entryPoints: ['test/gpu/page.js'],
  bundle: true,
  write: false,
  target: 'es2022',
  ignoreAnnotations: true,
}).outputFiles[0].text;
