// The custom elements manifest. It asks the type checker, which sees members that come from the table of options.
import { pathToFileURL } from 'node:url';
import ts from 'typescript';
import { checker, descriptionOf, oneLine, program, propertiesOf, symbolOf, tagsOf } from './public-api.mjs';

const CORE = { FarCanvasElement: 'far-canvas', FarAnchorElement: 'far-anchor' };
const CONTROLS = {
  FarTilesElement: 'far-tiles',
  FarButtonsElement: 'far-buttons',
  FarScaleBarElement: 'far-scale-bar',
  FarRulerElement: 'far-ruler',
  FarGridElement: 'far-grid',
  FarCrosshairElement: 'far-crosshair',
  FarMinimapElement: 'far-minimap',
  FarSelectionElement: 'far-selection',
};
const EVENT_MAPS = {
  FarCanvasElement: 'FarCanvasEventMap',
  FarTilesElement: 'FarTilesEventMap',
  FarCrosshairElement: 'FarCrosshairEventMap',
  FarSelectionElement: 'FarSelectionEventMap',
};
const INHERITED = ['addEventListener', 'removeEventListener'];
const VIEW_DEFAULTS = { x: 0, y: 0, scale: 1, scaleY: undefined, rotation: 0 };

const built = (path) => import(pathToFileURL(`dist/${path}`));

/** Call once `dist` has been built. */
export async function createManifest() {
  const [{ defaultOptions, attributeOf }, controls] = await Promise.all([
    built('element/options.js'),
    built('controls/index.js'),
  ]);
  const defaultsOf = ({ settings }) =>
    Object.fromEntries(Object.entries(settings).map(([name, [, fallback]]) => [name, fallback]));
  const defaults = {
    FarCanvasElement: { ...VIEW_DEFAULTS, ...defaultOptions() },
    FarAnchorElement: { x: 0, y: 0, fixedSize: false },
    ...Object.fromEntries(Object.keys(CONTROLS).map((name) => [name, defaultsOf(controls[name])])),
  };
  // A function cannot be written as text.
  delete defaults.FarRulerElement.format;
  delete defaults.FarCrosshairElement.snap;
  delete defaults.FarSelectionElement.describe;
  // It has accessors of its own, and so is in no table.
  defaults.FarTilesElement.pages = undefined;

  const described = (symbol) => ({ name: symbol.name, description: descriptionOf(symbol) });
  const typed = (type) => ({
    text: checker.typeToString(type, undefined, ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.InTypeAlias),
  });
  const written = (node) => ({ text: oneLine(node.getText()) });

  const isPublic = (symbol) =>
    !program.isSourceFileDefaultLibrary(symbol.declarations[0].getSourceFile()) &&
    !symbol.declarations[0].getSourceFile().fileName.includes('node_modules') &&
    !INHERITED.includes(symbol.name) &&
    /^[a-z]/.test(symbol.name) &&
    tagsOf(symbol, 'internal').length === 0;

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
      type: /^(ModifierKey|BoxZoomKey|TapAction|Edge)\b/.test(declaration.type.getText())
        ? typed(checker.getTypeOfSymbol(symbol))
        : written(declaration.type),
      ...(symbol.declarations.every(ts.isGetAccessor) && { readonly: true }),
      ...(fallback !== undefined && fallback !== '' && { default: [fallback].flat().join(' ') }),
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
      tagsOf(symbolOf(name), tag).map((text) => /^(?<name>\S*?) ?- (?<description>.*)/.exec(oneLine(text)).groups);
    const events = name in EVENT_MAPS ? propertiesOf(EVENT_MAPS[name]) : [];
    return {
      kind: 'class',
      ...described(symbolOf(name)),
      customElement: true,
      tagName,
      superclass: { name: 'LitElement', package: 'lit' },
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
      cssProperties: tagged('cssprop'),
    };
  }

  /** The module that holds some classes, and the one that registers them. */
  function modulesOf(elements, path, registering) {
    const exportsAs = (kind, nameOf) =>
      Object.keys(elements).map((name) => ({ kind, name: nameOf(name), declaration: { name, module: path } }));
    const classes = {
      kind: 'javascript-module',
      path,
      declarations: Object.entries(elements).map(declarationOf),
      exports: exportsAs('js', (name) => name),
    };
    const definitions = exportsAs('custom-element-definition', (name) => elements[name]);
    if (!registering) return [{ ...classes, exports: [...classes.exports, ...definitions] }];
    return [classes, { kind: 'javascript-module', path: registering, declarations: [], exports: definitions }];
  }

  return {
    schemaVersion: '2.1.0',
    modules: [...modulesOf(CORE, 'dist/element.js', 'dist/index.js'), ...modulesOf(CONTROLS, 'dist/controls/index.js')],
  };
}
