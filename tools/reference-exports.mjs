// The reference of an entry's functions, classes and types, from their declarations and doc comments.
import ts from 'typescript';
import { code, codeBlocks, table, titled } from './markdown.mjs';
import { checker, descriptionOf, oneLine, tagsOf } from './public-api.mjs';

const written = (node) => oneLine(node.getText()).replaceAll('readonly ', '');
const typeOf = ({ type, symbol }) => (type ? written(type) : checker.typeToString(checker.getTypeOfSymbol(symbol)));
const parametersOf = ({ parameters }) =>
  parameters
    .map((it) => `${it.name.getText().replace(/^_/, '')}${checker.isOptionalParameter(it) ? '?' : ''}: ${typeOf(it)}`)
    .join(', ');
const hasModifier = (node, flag) => !!(ts.getCombinedModifierFlags(node) & flag);
const generics = ({ typeParameters }) => (typeParameters ? `<${typeParameters.map(written).join(', ')}>` : '');
const examplesOf = (symbol) => tagsOf(symbol, 'example').map((text) => [symbol.name, text]);

function meaningOf(symbol) {
  const notes = (tag, label) => tagsOf(symbol, tag).map((text) => `${label}: ${oneLine(text)}`);
  const parameters = tagsOf(symbol, 'param').map((text) => oneLine(text).replace(/^\w+/, '`$&`:'));
  return [descriptionOf(symbol), ...parameters, ...notes('returns', 'Returns'), ...notes('throws', 'Throws')]
    .filter(Boolean)
    .join(' ');
}

/** Those that a class or an interface declares itself, less setters and what has a private or symbol name. */
function membersOf(declaration) {
  return declaration.members
    .flatMap((node) => [...(node.parameters ?? []).filter((it) => ts.isParameterPropertyDeclaration(it, node)), node])
    .filter(
      (node) =>
        (ts.isConstructorDeclaration(node) || (node.name && ts.isIdentifier(node.name))) && !ts.isSetAccessor(node),
    )
    .filter(({ symbol }) => tagsOf(symbol, 'internal').length === 0);
}

function memberRow(node) {
  const { symbol, parent, questionToken } = node;
  if (ts.isConstructorDeclaration(node))
    return [code(`new ${parent.name.text}(${parametersOf(node)})`), '', meaningOf(symbol)];
  const owner = hasModifier(node, ts.ModifierFlags.Static) ? `${parent.name.text}.` : '';
  const call =
    ts.isMethodDeclaration(node) || ts.isMethodSignature(node) ? `${generics(node)}(${parametersOf(node)})` : '';
  // In an interface of options, `readonly` tells a reader nothing.
  const isReadOnly =
    symbol.declarations.every(ts.isGetAccessor) ||
    (hasModifier(node, ts.ModifierFlags.Readonly) && !ts.isPropertySignature(node));
  const name = code(`${owner}${symbol.name}${questionToken ? '?' : ''}${call}`);
  return [name + (isReadOnly ? ' (read only)' : ''), code(typeOf(node)), meaningOf(symbol)];
}

function typeSection(symbol) {
  const [declaration] = symbol.declarations;
  const bases = (declaration.heritageClauses ?? [])
    .filter(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)
    .flatMap(({ types }) => types.map((type) => code(written(type))));
  const members = membersOf(declaration);
  const intro = [
    meaningOf(symbol),
    declaration.typeParameters && `In full, it is ${code(symbol.name + generics(declaration))}.`,
    bases.length > 0 && `It extends ${bases.join(', ')}.`,
  ]
    .filter(Boolean)
    .join(' ');
  return titled(code(symbol.name), [
    ...(intro ? [intro] : []),
    ...table(['Member', 'Type', 'Meaning'], members.map(memberRow)),
    ...codeBlocks([symbol, ...members.map((member) => member.symbol)].flatMap(examplesOf)),
  ]);
}

function valueRow(symbol) {
  const [node] = symbol.declarations;
  const call = ts.isFunctionDeclaration(node) ? `(${parametersOf(node)})` : '';
  return [code(symbol.name + generics(node) + call), code(typeOf(node)), meaningOf(symbol)];
}

export function entrySection(title, symbols) {
  const ofKind = (flags) =>
    symbols.filter((symbol) => symbol.flags & flags).sort((a, b) => a.name.localeCompare(b.name, 'en'));
  const { Class, Function, Interface, TypeAlias, Variable } = ts.SymbolFlags;
  const functions = ofKind(Function | Variable);
  return [
    `## ${code(title)}`,
    ...titled('Functions', [
      ...table(['Function', 'Type', 'Meaning'], functions.map(valueRow)),
      ...codeBlocks(functions.flatMap(examplesOf)),
    ]),
    ...[...ofKind(Class), ...ofKind(Interface)].flatMap(typeSection),
    ...titled('Other types', table(['Type', 'Is', 'Meaning'], ofKind(TypeAlias).map(valueRow))),
  ];
}
