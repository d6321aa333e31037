import type { FarContext } from '../../context/index.js';
import { readNumber } from '../../geometry/number-text.js';
import { describe, refusal, requireFunction, requireObject } from '../../errors/refusal.js';
import type { DrawDetail } from '../events.js';

/** The stages of a frame, in painting order. */
export type PassPhase = 'beforeWorld' | 'world' | 'afterWorld' | 'screen';

const PHASES: readonly PassPhase[] = ['beforeWorld', 'world', 'afterWorld', 'screen'];

/** A named drawing step that runs in every frame. */
export interface PassInit {
  readonly name: string;
  /** `screen` draws in CSS pixels, and the rest in world space. The default is `world`. */
  readonly phase?: PassPhase;
  /** Lower comes first; equals come in the order added. The `draw` event is first among `world` passes of order 0. */
  readonly order?: number;
  /** A function is asked at every frame. */
  readonly enabled?: boolean | (() => boolean);
  /** Starts in the default state. What it throws is reported, and the frame goes on. */
  draw(context: FarContext, frame: DrawDetail): void;
}

/** A pass that has been added. Setting `order` or `enabled` redraws. */
export interface Pass extends Required<PassInit> {
  order: number;
  enabled: boolean | (() => boolean);
}

export function requireName(value: { name: string }, kind: string, taken: { has(name: string): boolean }): string {
  const { name } = requireObject(value, kind);
  if (typeof name !== 'string' || !name) throw new TypeError(`${kind}: the name ${describe(name)} is not text`);
  if (taken.has(name)) throw new TypeError(`${kind}: the name ${describe(name)} is already in use`);
  return name;
}

export function inPaintingOrder<Item extends Pick<Pass, 'phase' | 'order'>>(passes: Item[]): Item[] {
  return passes.sort((a, b) => PHASES.indexOf(a.phase) - PHASES.indexOf(b.phase) || a.order - b.order);
}

export function createPass(init: PassInit, name: string, onChange: () => void): Pass {
  const { phase = 'world' } = init;
  if (!PHASES.includes(phase)) throw refusal('phase', phase, `is not one of ${PHASES.join(', ')}`);
  requireFunction(init.draw, 'draw');
  let order = readNumber(init.order ?? 0, 'order');
  let enabled = init.enabled ?? true;
  return Object.freeze({
    name,
    phase,
    draw: init.draw.bind(init),
    get order() {
      return order;
    },
    set order(value) {
      order = readNumber(value, 'order');
      onChange();
    },
    get enabled() {
      return enabled;
    },
    set enabled(value) {
      enabled = value;
      onChange();
    },
  });
}
