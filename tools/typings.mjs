// Template typings for Vue, Svelte and React, from the manifest.

/** What a property takes besides its own type and text. */
const ALSO_TAKES = {
  x: 'bigint',
  y: 'bigint',
  bounds: 'RectInit | readonly (number | bigint | string)[]',
  extent: 'RectInit | readonly (number | bigint | string)[]',
  boundsPadding: 'number | readonly (number | string)[]',
  viewInset: 'number | readonly (number | string)[]',
  point: 'PointInit',
  tileSize: 'number',
};

const documented = (description, line) => `  /** ${description} */\n  ${line};`;

function propsOf({ name, members }) {
  const lines = members
    .filter(({ kind, readonly }) => kind === 'field' && !readonly)
    .flatMap(({ name: field, attribute, description }) => {
      const type = [`${name}['${field}']`, ALSO_TAKES[field], attribute && 'string', 'null']
        .filter(Boolean)
        .join(' | ');
      return [...new Set([field, attribute ?? field])].map((key) => documented(description, `'${key}'?: ${type}`));
    });
  return `interface ${name}Props {\n${lines.join('\n')}\n}`;
}

function handlersOf({ name, events }, nameOf) {
  const lines = events.map((event) =>
    documented(
      event.description,
      `${nameOf(event.name)}?: (event: ${name.replace('Element', 'EventMap')}['${event.name}']) => void`,
    ),
  );
  return `interface ${name}Handlers {\n${lines.join('\n')}\n}`;
}

export function templateTypings({ modules }) {
  const declarations = modules.flatMap((module) => module.declarations);
  const typings = (imports, nameOf, wrap, typeOf) => {
    const tags = declarations.map(
      ({ tagName, name }) => `'${tagName}': ${typeOf(name, `${name}Props & ${name}Handlers`)};`,
    );
    const types = declarations.flatMap((declaration) => [propsOf(declaration), handlersOf(declaration, nameOf)]);
    const controls = modules.at(-1).declarations.map(({ name }) => name);
    const own = [
      "import type { FarAnchorElement, FarCanvasElement, FarCanvasEventMap, PointInit, RectInit } from './index.js';",
      `import type { ${controls.join(', ')}, FarCrosshairEventMap, FarSelectionEventMap, FarTilesEventMap } from './controls/index.js';`,
    ].join('\n');
    return `${[`${imports}\n${own}`, ...types, wrap(tags.join(' '))].join('\n\n')}\n`;
  };
  return {
    react: typings(
      "import type { DetailedHTMLProps, HTMLAttributes } from 'react';",
      (event) => `on${event}`,
      (tags) => `declare module 'react' { namespace JSX { interface IntrinsicElements { ${tags} } } }`,
      (element, own) => `DetailedHTMLProps<HTMLAttributes<${element}>, ${element}> & ${own}`,
    ),
    svelte: typings(
      "import type { HTMLAttributes } from 'svelte/elements';",
      (event) => `on${event}`,
      (tags) => `declare module 'svelte/elements' { interface SvelteHTMLElements { ${tags} } }`,
      (element, own) => `Omit<HTMLAttributes<${element}>, keyof ${element}Handlers> & ${own}`,
    ),
    vue: typings(
      "import type { HTMLAttributes, PublicProps } from 'vue';",
      (event) => `on${event[0].toUpperCase()}${event.slice(1)}`,
      (tags) => `declare module 'vue' { interface GlobalComponents { ${tags} } }`,
      (element, own) =>
        `new () => ${element} & { $props: Omit<HTMLAttributes, keyof ${element}Handlers> & PublicProps & ${own} }`,
    ),
  };
}
