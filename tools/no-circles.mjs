// An ESLint rule: no file imports itself by way of others. Imports of types count, since a reader must follow them too.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';

const fileOf = (importer, specifier) => resolve(dirname(importer), specifier.replace(/\.js$/, '.ts'));
const known = new Map();

function importsOf(file) {
  if (!known.has(file)) {
    const { importedFiles } = ts.preProcessFile(existsSync(file) ? readFileSync(file, 'utf8') : '');
    known.set(
      file,
      importedFiles.filter(({ fileName }) => fileName.startsWith('.')).map(({ fileName }) => fileOf(file, fileName)),
    );
  }
  return known.get(file);
}

/** The files on some way from one to another, both included. */
function wayBetween(from, to, seen = new Set()) {
  if (from === to) return [to];
  seen.add(from);
  for (const next of importsOf(from)) {
    const rest = !seen.has(next) && wayBetween(next, to, seen);
    if (rest) return [from, ...rest];
  }
  return undefined;
}

export const noCircles = {
  create: (context) => ({
    ':matches(ImportDeclaration, ExportNamedDeclaration, ExportAllDeclaration)[source.value=/^\\./]'({ source }) {
      const way = wayBetween(fileOf(context.filename, source.value), context.filename);
      if (way)
        context.report({
          node: source,
          message: `An import circle: ${way.map((file) => relative(context.cwd, file)).join(' > ')}`,
        });
    },
  }),
};
