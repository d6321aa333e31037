import type { FarContext, PointInit } from '../context/index.js';
import { readOpacity } from '../geometry/number-text.js';
import { refusal, requireObject } from '../errors/refusal.js';
import { createCanvas } from '../picture/host.js';
import type { Command } from './history.js';

/** What every layer takes. All but `space` can change later, as properties. */
export interface LayerOptions {
  readonly name?: string;
  /** `screen` layers are drawn in CSS pixels, above all `world` layers. */
  readonly space?: 'world' | 'screen';
  readonly visible?: boolean;
  /** From 0 to 1, for the layer as a whole. */
  readonly opacity?: number;
  /** How it blends with what is below, as `globalCompositeOperation` names that. */
  readonly blendMode?: GlobalCompositeOperation;
  /** A CSS filter for the layer as a whole, such as `brightness(1.2) contrast(1.5)`. */
  readonly filter?: string;
}

/** The stack that a layer is in. */
export interface LayerHost {
  /** Whether the world's y grows upward; unknown until the stack is installed. */
  isYUp(): boolean | undefined;
  changed(command?: Command): void;
}

/** Milliseconds. Changes of opacity or filter this close together are one drag of a slider, and one step of the history. */
const SLIDING = 1000;

// What a stack calls on its layers. Apps extend `Layer`, and symbols leave them the names.
export const FINISH_EDIT: unique symbol = Symbol.for('far-canvas.finishEdit');
export const ATTACHED: unique symbol = Symbol.for('far-canvas.attached');

export const hosts = new WeakMap<Layer, LayerHost>();

export function readBlendMode(value: unknown, name = 'blendMode'): GlobalCompositeOperation {
  const mode = value as GlobalCompositeOperation;
  if (mode === 'source-over') return mode;
  const ctx = Object.assign(createCanvas(1, 1).getContext('2d')!, { globalCompositeOperation: mode });
  if (ctx.globalCompositeOperation === mode) return mode;
  throw refusal(name, mode, 'is not a globalCompositeOperation');
}

export function readFilter(value: unknown, name = 'filter'): string {
  const filter = typeof value === 'string' ? value.trim() || 'none' : '';
  if (filter.toLowerCase() === 'none') return 'none';
  // CSS also takes keywords and variables, which a canvas does not.
  if (/\(/.test(filter) && !/var\(/i.test(filter) && globalThis.CSS?.supports('filter', filter) !== false)
    return filter;
  throw refusal(name, value, 'is not a list of CSS filter functions');
}

/**
 * One layer of a `LayerStack`. Extend it for a kind of your own.
 * @example
 * class Origin extends Layer {
 *   draw(context: CanvasRenderingContext2D) {
 *     context.fillRect(-5, -5, 10, 10);
 *   }
 * }
 * el.use(new LayerStack()).add(new Origin({ opacity: 0.5 }));
 */
export abstract class Layer {
  name: string;
  readonly space: 'world' | 'screen';
  readonly #look: { visible: boolean; opacity: number; blendMode: GlobalCompositeOperation; filter: string };

  #slide = { name: '', time: 0 };

  constructor(options: LayerOptions = {}) {
    const {
      name = '',
      space = 'world',
      visible = true,
      opacity = 1,
      blendMode = 'source-over',
      filter = 'none',
    } = requireObject(options, 'options');
    if (space !== 'world' && space !== 'screen') throw refusal('space', space, 'is not world or screen');
    this.name = name;
    this.space = space;
    this.#look = {
      visible: !!visible,
      opacity: readOpacity(opacity),
      blendMode: readBlendMode(blendMode),
      filter: readFilter(filter),
    };
  }

  get visible(): boolean {
    return this.#look.visible;
  }

  set visible(visible: boolean) {
    this.#change({ visible: !!visible });
  }

  get opacity(): number {
    return this.#look.opacity;
  }

  set opacity(opacity: number) {
    this.#change({ opacity: readOpacity(opacity) });
  }

  get blendMode(): GlobalCompositeOperation {
    return this.#look.blendMode;
  }

  set blendMode(mode: GlobalCompositeOperation) {
    this.#change({ blendMode: readBlendMode(mode) });
  }

  /** A CSS filter, or `none`. Its lengths are CSS pixels on screen. */
  get filter(): string {
    return this.#look.filter;
  }

  set filter(filter: string) {
    this.#change({ filter: readFilter(filter) });
  }

  /** The memory that the layer holds, for `History` to count once it is removed. */
  get bytes(): number {
    return 0;
  }

  /** Whether it erases or blends within itself, and so must be drawn apart from the layers below. */
  get isIsolated(): boolean {
    return false;
  }

  /** Paints the layer. The context is in the default state. */
  abstract draw(context: FarContext): void;

  /** What is at a point of the layer's space; nothing for a miss. */
  hitTest(_point: PointInit): { readonly tag?: unknown } | undefined {
    return undefined;
  }

  /** Redraws the element that shows this layer, and records `command` in the stack's history. */
  changed(command?: Command): void {
    hosts.get(this)?.changed(command);
  }

  /** @internal Ends any change that is in progress, so that the history has it. */
  [FINISH_EDIT](): void {}

  /** @internal It has joined a stack, or left one. */
  [ATTACHED](_isAttached: boolean): void {}

  // Reactive frameworks leave objects with a tag of their own unwrapped.
  get [Symbol.toStringTag](): string {
    return 'Layer';
  }

  #change(change: Partial<LayerOptions>): void {
    const before = { ...this.#look };
    const after = { ...Object.assign(this.#look, change) };
    const showing = (look: typeof before) => (): void => {
      Object.assign(this.#look, look);
      this.changed();
    };
    if (JSON.stringify(before) === JSON.stringify(after)) return;
    const time = performance.now();
    const [name] = Object.keys(change);
    const canSlide = name === 'opacity' || name === 'filter';
    if (!canSlide || name !== this.#slide.name || time - this.#slide.time >= SLIDING) this.#slide = { name, time };
    this.#slide.time = time;
    this.changed({ undo: showing(before), redo: showing(after), mergeKey: this.#slide });
  }
}
