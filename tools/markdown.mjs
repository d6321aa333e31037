// The pieces that the reference is written in. A block is a paragraph, a table or a piece of code.

/** Inline code that can stand in a table's cell. */
export function code(text) {
  if (!text) return '';
  const escaped = text.replaceAll('|', '\\|');
  return text.includes('`') ? `\`\` ${escaped} \`\`` : `\`${escaped}\``;
}

export function table(headings, rows) {
  const lines = [headings, headings.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`);
  return rows.length > 0 ? [lines.join('\n')] : [];
}

/** @param examples Pairs of a caption and TypeScript. */
export const codeBlocks = (examples) =>
  examples.flatMap(([caption, text]) => [`${code(caption)}:`, `\`\`\`ts\n${text}\n\`\`\``]);

export const titled = (title, blocks) => (blocks.length > 0 ? [`### ${title}`, ...blocks] : []);
