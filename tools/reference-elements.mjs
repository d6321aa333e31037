// docs/reference.md, from the manifest.

const code = (text) => (text ? `\`${text.replaceAll('|', '\\|')}\`` : '');

function table(title, headings, rows) {
  const lines = [headings, headings.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`);
  return rows.length > 0 ? [`### ${title}`, lines.join('\n')] : [];
}

function section({ tagName, description, attributes, members, events, slots, cssParts, cssStates, cssProperties }) {
  const signature = ({ name, parameters }) =>
    `${name}(${parameters.map((it) => it.name + (it.optional ? '?' : '')).join(', ')})`;
  const named = (items, format) => items.map((item) => [code(format(item.name)), item.description]);
  return [
    `## \`<${tagName}>\``,
    description.replace(/(?<!`)<far-\w+>/g, '`$&`'),
    ...table(
      'Attributes',
      ['Attribute', 'Property', 'Default', 'Meaning'],
      attributes.map((it) => [code(it.name), code(it.fieldName), code(it.default), it.description]),
    ),
    ...table(
      'Other properties',
      ['Property', 'Type', 'Meaning'],
      members
        .filter((it) => it.kind === 'field' && !it.attribute)
        .map((it) => [code(it.name) + (it.readonly ? ' (read only)' : ''), code(it.type.text), it.description]),
    ),
    ...table(
      'Methods',
      ['Method', 'Returns', 'Meaning'],
      members
        .filter((it) => it.kind === 'method')
        .map((it) => [code(signature(it)), code(it.return.type.text), it.description]),
    ),
    ...table(
      'Events',
      ['Event', 'Type', 'When'],
      events.map((it) => [code(it.name), code(it.type.text), it.description]),
    ),
    ...table(
      'Slots and styling',
      ['Name', 'Meaning'],
      [
        ...named(slots, (name) => (name ? `slot="${name}"` : '(children)')),
        ...named(cssParts, (name) => `::part(${name})`),
        ...named(cssStates, (name) => `:state(${name})`),
        ...named(cssProperties, (name) => name),
      ],
    ),
  ];
}

export function referencePage({ modules }) {
  const declarations = modules.flatMap((module) => module.declarations);
  const intro =
    'Generated from `custom-elements.json` by `npm run build`. [The element](element.md) and [Controls](controls.md) explain how the parts work together.';
  return `${['# Element reference', intro, ...declarations.flatMap(section)].join('\n\n')}\n`;
}
