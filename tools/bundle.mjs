// What the builds of dist/ share.
import { existsSync, readdirSync } from 'node:fs';
import { basename } from 'node:path';
import { build } from 'vite';

export const CONTROLS = readdirSync('src/controls').filter((name) => existsSync(`src/controls/${name}/index.ts`));
export const LAYERS = readdirSync('src/layers/entries').map((file) => basename(file, '.ts'));

/** Takes the comments and the layout out of `css` templates, which a minifier leaves alone. */
function compactStyles() {
  const compact = (template) =>
    template
      .replace(/\/\*.*?\*\//gs, '')
      .replace(/\s+/g, ' ')
      .replace(/(\$\{\w+\})| ?([{};`]) ?|([:,]) /g, '$1$2$3')
      .replaceAll(';}', '}');
  // The line breaks follow the template, so that the source map still holds.
  const inPlaceOf = (template) => compact(template) + template.replace(/[^\n]/g, '');
  return {
    name: 'compact-styles',
    transform: {
      filter: { id: /\.ts$/ },
      handler: (code) => ({ code: code.replace(/(?<=\bcss)`[^`]*`/g, inPlaceOf), map: null }),
    },
  };
}

export function bundle(lib, { minify = false, outDir = 'dist', license = false, ...rolldownOptions }) {
  return build({
    configFile: false,
    // Leaves TypeScript to the bundler, which can inline a const enum across files.
    oxc: false,
    logLevel: 'warn',
    plugins: [compactStyles()],
    build: { lib, minify, outDir, license, rolldownOptions, target: 'es2022', sourcemap: true, emptyOutDir: false },
  });
}

/**
 * Lit makes its Trusted Types policy as it loads, which throws on a page that allows none. With this plugin it makes it
 * at the first template, which only the controls have.
 */
export function lazyLitPolicy() {
  const policy = /(\w+)\.createPolicy\("lit-html",\{createHTML:(\w+)=>\2\}\)/;
  return {
    name: 'lazy-lit-policy',
    transform(code, id) {
      if (!id.endsWith('/lit-html.js')) return undefined;
      if (!policy.test(code))
        throw new Error(`${id} no longer makes its policy in the way that lazyLitPolicy expects.`);
      return { code: code.replace(policy, '{createHTML(html){return(this.policy??=$&).createHTML(html)}}'), map: null };
    },
  };
}
