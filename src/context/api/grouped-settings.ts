// The settings that live in groups. Engines differ in which they have, so they are defined from a table.
import { BACKEND, type Backend } from '../backend.js';
import { DEFAULTS } from '../state.js';
import type { Renderer } from '../render/renderer.js';
import { toDouble } from './arguments.js';

type Group = 'line' | 'text' | 'effects';
type HasBackend = { readonly [BACKEND]: Backend };

/** Gives the new value of a setting, or nothing to ignore the assignment. */
type SettingParser = (value: never, renderer: Renderer) => unknown;

function numberWhere(isValid: (value: number) => boolean): SettingParser {
  return (given: number) => {
    const value = toDouble(given);
    return Number.isFinite(value) && isValid(value) ? value : undefined;
  };
}

const anyNumber = numberWhere(() => true);

/** Settings without a parser here are text, which the browser judges. */
const PARSERS: Record<string, SettingParser> = {
  miterLimit: numberWhere((limit) => limit > 0),
  lineDashOffset: anyNumber,
  shadowBlur: numberWhere((blur) => blur >= 0),
  shadowOffsetX: anyNumber,
  shadowOffsetY: anyNumber,
  shadowColor: (color: string, { colors }) => colors.normalise(`${color}`) || undefined,
  imageSmoothingEnabled: Boolean,
  direction: (direction: string) => /^(ltr|rtl|inherit)$/.exec(direction)?.[0],
};

function define(prototype: object, group: Group, name: string): void {
  const read = PARSERS[name] as SettingParser | undefined;
  Object.defineProperty(prototype, name, {
    configurable: true,
    get(this: HasBackend): unknown {
      const { state, renderer } = this[BACKEND];
      if (name !== 'direction') return Reflect.get(state[group], name);
      // WebKit gives the inherited direction, and not "inherit".
      renderer.fonts.apply(state.text);
      return renderer.context.direction;
    },
    set(this: HasBackend, given: never) {
      const { state, renderer } = this[BACKEND];
      const settings = state[group];
      const current = Reflect.get(settings, name);
      if (given === current) return;
      const value = read ? read(given, renderer) : renderer.native.validate(name, current, `${given}`);
      if (value !== undefined && value !== current) Reflect.set(state, group, { ...settings, [name]: value });
    },
  });
}

/** Adds the grouped settings that this engine has; those that it lacks stay missing, as they are natively. */
export function defineGroupedSettings(prototype: object, native: object): void {
  for (const group of ['line', 'text', 'effects'] as const) {
    for (const name of Object.keys(DEFAULTS[group])) {
      if (name in native && !(name in prototype)) define(prototype, group, name);
    }
  }
}
