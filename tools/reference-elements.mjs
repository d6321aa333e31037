// The reference of one element, from its declaration in the manifest.
import { code, codeBlocks, table, titled } from './markdown.mjs';
import { propertiesOf, tagsOf } from './public-api.mjs';

const signature = ({ name, parameters }) =>
  `${name}(${parameters.map((it) => it.name + (it.optional ? '?' : '') + `: ${it.type.text}`).join(', ')})`;

const named = (items, format) => items.map((item) => [code(format(item.name)), item.description]);

export function elementSection(declaration) {
  const { tagName, description, attributes, members, events, slots, cssParts, cssStates, cssProperties } = declaration;
  const examples = propertiesOf(declaration.name).flatMap((symbol) =>
    tagsOf(symbol, 'example').map((text) => [symbol.name, text]),
  );
  return [
    `## \`<${tagName}>\``,
    `${description.replace(/(?<!`)<far-\w+>/g, '`$&`')} Its class is ${code(declaration.name)}.`,
    ...titled(
      'Attributes',
      table(
        ['Attribute', 'Property', 'Default', 'Meaning'],
        attributes.map((it) => [code(it.name), code(it.fieldName), code(it.default), it.description]),
      ),
    ),
    ...titled(
      'Other properties',
      table(
        ['Property', 'Type', 'Meaning'],
        members
          .filter((it) => it.kind === 'field' && !it.attribute)
          .map((it) => [code(it.name) + (it.readonly ? ' (read only)' : ''), code(it.type.text), it.description]),
      ),
    ),
    ...titled(
      'Methods',
      table(
        ['Method', 'Returns', 'Meaning'],
        members
          .filter((it) => it.kind === 'method')
          .map((it) => [code(signature(it)), code(it.return.type.text), it.description]),
      ),
    ),
    ...titled(
      'Events',
      table(
        ['Event', 'Type', 'When'],
        events.map((it) => [code(it.name), code(it.type.text), it.description]),
      ),
    ),
    ...titled(
      'Slots and styling',
      table(
        ['Name', 'Meaning'],
        [
          ...named(slots, (name) => (name ? `slot="${name}"` : '(children)')),
          ...named(cssParts, (name) => `::part(${name})`),
          ...named(cssStates, (name) => `:state(${name})`),
          ...named(cssProperties, (name) => name),
        ],
      ),
    ),
    ...titled('Examples', codeBlocks(examples)),
  ];
}
