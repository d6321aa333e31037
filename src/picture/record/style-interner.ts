import {
  DEFAULT_EFFECTS,
  DEFAULTS,
  type Effects,
  isUnbounded,
  type LineSettings,
  screenReachOf,
  type DrawingState,
  type TextSettings,
} from '../../context/internal.js';
import { DEFAULT_STYLE, type DrawOp, OpKind, type OpStyle } from './draw-op.js';

/** How many recent values are looked through for an equal one. Drawings go round a few styles, and make them anew each time. */
const RECENT = 16;

function isSameValue(a: unknown, b: unknown): boolean {
  return (
    a === b || (Array.isArray(a) && Array.isArray(b) && a.length === b.length && a.every((item, at) => item === b[at]))
  );
}

function remember<Value>(recent: Value[], value: Value): Value {
  if (recent.unshift(value) > RECENT) recent.pop();
  return value;
}

/** Gives one shared object for equal groups of settings, so that they can be compared by identity. */
class Interner<Group extends object> {
  readonly #recent: Group[];
  #given: Group;
  #found: Group;

  constructor(first: Group) {
    this.#recent = [first];
    this.#given = this.#found = first;
  }

  of(group: Group): Group {
    if (group === this.#given) return this.#found;
    const isEqual = (other: Group): boolean => {
      for (const name in group) if (!isSameValue(group[name], other[name])) return false;
      return true;
    };
    this.#given = group;
    this.#found = this.#recent.find(isEqual) ?? remember(this.#recent, group);
    return this.#found;
  }
}

/** Turns a context's settings into styles, with only what each call uses, and as few as it can. */
export class StyleInterner {
  readonly #lines = new Interner<LineSettings>(DEFAULTS.line);
  readonly #texts = new Interner<TextSettings>(DEFAULTS.text);
  readonly #effects = new Interner<Effects>(DEFAULT_EFFECTS);
  readonly #recent = [DEFAULT_STYLE];

  of(state: DrawingState, op: DrawOp): OpStyle {
    const hasPen = op.isStroke;
    const hasText = op.isText || op.kind === OpKind.Label;
    const takesEffects = op.kind !== OpKind.Placement && op.kind !== OpKind.Label;
    const { globalAlpha, clip } = state;
    const { group, pickable } = state.tagging;
    const lineWidth = hasPen ? state.lineWidth : 1;
    const line = hasPen ? this.#lines.of(state.line) : DEFAULTS.line;
    const text = hasText ? this.#texts.of(state.text) : DEFAULTS.text;
    const effects = takesEffects ? this.#effects.of(state.effects) : DEFAULT_EFFECTS;
    for (const style of this.#recent) {
      const hasSameSettings =
        style.line === line && style.text === text && style.effects === effects && style.clip === clip;
      if (
        hasSameSettings &&
        style.lineWidth === lineWidth &&
        style.globalAlpha === globalAlpha &&
        style.group === group &&
        style.pickable === pickable
      )
        return style;
    }
    const hasShadow = effects.shadowColor !== DEFAULT_EFFECTS.shadowColor;
    const blends = effects.globalCompositeOperation !== 'source-over';
    return remember(this.#recent, {
      globalAlpha,
      lineWidth,
      line,
      text,
      effects,
      clip,
      group,
      pickable,
      screenReach: isUnbounded(effects) ? Infinity : screenReachOf(effects),
      worldReach: hasShadow ? Math.max(Math.abs(effects.shadowOffsetX), Math.abs(effects.shadowOffsetY)) : 0,
      blends,
      hasEffects: blends || hasShadow || effects.filter !== 'none',
    });
  }
}
