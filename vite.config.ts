// The demo site. The package itself is built by tools/build.mjs.
import { readdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { defineConfig } from 'vite';
import { pyramidPlugin } from './tools/pyramid-plugin.mjs';

const inProject = (path: string): string => resolve(import.meta.dirname, path);
const pages = readdirSync(inProject('demo'), { recursive: true, encoding: 'utf8' }).filter((path) =>
  path.endsWith('.html'),
);

export default defineConfig({
  root: inProject('demo'),
  base: './',
  plugins: [pyramidPlugin()],
  resolve: {
    alias: [
      { find: /^far-canvas$/, replacement: inProject('src/index.ts') },
      { find: /^far-canvas\/(context|element|layers|svg|controls)$/, replacement: inProject('src/$1/index.ts') },
    ],
  },
  // Found late, these would make the first page reload.
  optimizeDeps: { include: ['lit', 'd3-geo', 'topojson-client', 'gdsii'] },
  build: {
    outDir: inProject('site'),
    emptyOutDir: true,
    rolldownOptions: { input: pages.map((page) => inProject(`demo/${page}`)) },
  },
});
