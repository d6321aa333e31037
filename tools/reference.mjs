// docs/reference.md: the elements, and then what else each entry exports.
import { exportsOf } from './public-api.mjs';
import { elementSection } from './reference-elements.mjs';
import { entrySection } from './reference-exports.mjs';

const ENTRIES = ['context', 'element', 'layers', 'svg', 'controls'];

/** Types whose members are in the elements' tables. */
const TOLD_ELSEWHERE = /Element$|EventMap$|^OptionProperties$/;

const INTRO = `Every tag and export, generated from the source by \`npm run build\`. \`far-canvas\` exports all of \`far-canvas/context\` and
\`far-canvas/element\`. The examples leave out their imports. In them \`el\` is a \`<far-canvas>\`, \`ctx\` its context, \`canvas\` a
plain canvas and \`picture\` a \`Picture\`.`;

export function referencePage({ modules }) {
  const elements = modules.flatMap((module) => module.declarations);
  const told = new Set();
  const entries = ENTRIES.flatMap((entry) => {
    const symbols = exportsOf(`src/${entry}/index.ts`).filter((it) => !told.has(it) && !TOLD_ELSEWHERE.test(it.name));
    for (const symbol of symbols) told.add(symbol);
    return entrySection(`far-canvas/${entry}`, symbols);
  });
  const links = (titles) => titles.map((title) => `[\`${title}\`](#${title.replace(/[^\w-]/g, '')})`).join(', ');
  const contents = [
    `- Tags: ${links(elements.map(({ tagName }) => `<${tagName}>`))}`,
    `- Exports: ${links(ENTRIES.map((entry) => `far-canvas/${entry}`))}`,
  ].join('\n');
  return `${['# Reference', INTRO, contents, ...elements.flatMap(elementSection), ...entries].join('\n\n')}\n`;
}
