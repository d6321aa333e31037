// The custom elements manifest. It asks the type checker, which sees members that come from the table of options.
import { buildSync } from 'esbuild';
import ts from 'typescript';

const ELEMENTS = { FarCanvasElement: 'far-canvas', FarAnchorElement: 'far-anchor' };
const INHERITED = ['addEventListener', 'removeEventListener'];
const VIEW_DEFAULTS = { x: 0, y: 0, scale: 1, rotation: 0 };

async function loadOptions() {
  const [{ text }] = buildSync({
    entryPoints: ['src/element/options.ts'],
    bundle: true,
    write: false,
    format: 'esm',
  }).outputFiles;
  return import(`data:text/javascript,${encodeURIComponent(text)}`);
}

export async function createManifest() {
  const { defaultOptions, attributeOf } = await loadOptions();
  const defaults = {
    FarCanvasElement: { ...VIEW_DEFAULTS, ...defaultOptions() },
    FarAnchorElement: { x: 0, y: 0, fixedSize: false },
  };
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const program = ts.createProgram(
    ['src/element/index.ts'],
    ts.convertCompilerOptionsFromJson(config.compilerOptions, '.').options,
  );
  const checker = program.getTypeChecker();
  const exported = checker.getExportsOfModule(
    checker.getSymbolAtLocation(program.getSourceFile('src/element/index.ts')),
  );

  const symbolOf = (name) => checker.getAliasedSymbol(exported.find((symbol) => symbol.name === name));
  const propertiesOf = (name) => checker.getPropertiesOfType(checker.getDeclaredTypeOfSymbol(symbolOf(name)));
  const oneLine = (parts) => ts.displayPartsToString(parts).replace(/\s+/g, ' ');
  const described = (symbol) => ({ name: symbol.name, description: oneLine(symbol.getDocumentationComment(checker)) });
  const typed = (type) => ({
    text: checker.typeToString(type, undefined, ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.InTypeAlias),
  });
  const written = (node) => ({ text: node.getText().replace(/\s+/g, ' ') });

  const isPublic = (symbol) =>
    !program.isSourceFileDefaultLibrary(symbol.declarations[0].getSourceFile()) &&
    !symbol.declarations[0].getSourceFile().fileName.includes('node_modules') &&
    !INHERITED.includes(symbol.name) &&
    /^[a-z]/.test(symbol.name) &&
    !symbol.getJsDocTags().some(({ name }) => name === 'internal');

  function memberOf(symbol, fallbacks) {
    const [declaration] = symbol.declarations;
    if (ts.isMethodDeclaration(declaration)) {
      const parameters = declaration.parameters.map((parameter) => ({
        name: parameter.name.getText(),
        type: written(parameter.type),
        ...(checker.isOptionalParameter(parameter) && { optional: true }),
      }));
      return { kind: 'method', ...described(symbol), parameters, return: { type: written(declaration.type) } };
    }
    const fallback = fallbacks[symbol.name];
    return {
      kind: 'field',
      ...described(symbol),
      type: /^(ModifierKey|TapAction)$/.test(declaration.type.getText())
        ? typed(checker.getTypeOfSymbol(symbol))
        : written(declaration.type),
      ...(!symbol.declarations.some(ts.isSetAccessor) && { readonly: true }),
      ...(fallback !== undefined && { default: [fallback].flat().join(' ') }),
      ...(symbol.name in fallbacks && { attribute: attributeOf(symbol.name) }),
      ...(fallbacks === defaults.FarCanvasElement && symbol.name in VIEW_DEFAULTS && { reflects: true }),
    };
  }

  function declarationOf([name, tagName]) {
    const order = Object.keys(defaults[name]);
    const members = propertiesOf(name)
      .filter(isPublic)
      .map((symbol) => memberOf(symbol, defaults[name]));
    const tagged = (tag) =>
      symbolOf(name)
        .getJsDocTags()
        .filter((found) => found.name === tag)
        .map(({ text }) => /^(?<name>\S*?) ?- (?<description>.*)/.exec(oneLine(text)).groups);
    const events = name === 'FarCanvasElement' ? propertiesOf('FarCanvasEventMap') : [];
    return {
      kind: 'class',
      ...described(symbolOf(name)),
      customElement: true,
      tagName,
      superclass: { name: 'ReactiveElement', package: 'lit' },
      attributes: order
        .map((field) => members.find((member) => member.name === field))
        .map((member) => ({
          name: member.attribute,
          fieldName: member.name,
          description: member.description,
          type: member.type,
          default: member.default,
        })),
      members,
      events: events.map((symbol) => ({ ...described(symbol), type: written(symbol.declarations[0].type) })),
      slots: tagged('slot'),
      cssParts: tagged('csspart'),
      cssStates: tagged('cssstate'),
    };
  }

  const path = 'dist/element.js';
  const exportsAs = (kind, nameOf) =>
    Object.keys(ELEMENTS).map((name) => ({ kind, name: nameOf(name), declaration: { name, module: path } }));
  return {
    schemaVersion: '2.1.0',
    modules: [
      {
        kind: 'javascript-module',
        path,
        declarations: Object.entries(ELEMENTS).map(declarationOf),
        exports: exportsAs('js', (name) => name),
      },
      {
        kind: 'javascript-module',
        path: 'dist/index.js',
        declarations: [],
        exports: exportsAs('custom-element-definition', (name) => ELEMENTS[name]),
      },
    ],
  };
}
