// The source's exports and their doc comments, as the type checker sees them.
import ts from 'typescript';

const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);

export const program = ts.createProgram(
  ['src/bundle.ts'],
  ts.convertCompilerOptionsFromJson(config.compilerOptions, '.').options,
);
export const checker = program.getTypeChecker();

export const exportsOf = (file) =>
  checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
    .map((symbol) => checker.getAliasedSymbol(symbol));

export const symbolOf = (name) => exportsOf('src/bundle.ts').find((symbol) => symbol.name === name);
export const propertiesOf = (name) => checker.getPropertiesOfType(checker.getDeclaredTypeOfSymbol(symbolOf(name)));

export const oneLine = (text) => text.replace(/\s+/g, ' ');
export const descriptionOf = (symbol) => oneLine(ts.displayPartsToString(symbol.getDocumentationComment(checker)));

/** The text of each `@tag` in a symbol's doc comment. */
export const tagsOf = (symbol, tag) =>
  symbol
    .getJsDocTags()
    .filter(({ name }) => name === tag)
    .map(({ text }) => ts.displayPartsToString(text));
