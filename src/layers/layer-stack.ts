import type { PointInit } from '../context/index.js';
import type { FarCanvasElement, Plugin } from '../element/index.js';
import { refusal, requireObject } from '../errors/refusal.js';
import { drawLayers } from './draw-layers.js';
import type { History } from './history.js';
import { ATTACHED, FINISH_EDIT, Layer, type LayerHost, hosts } from './layer.js';

export interface LayerStackOptions {
  /** The name of the plugin and of its world pass; `layers` by default. */
  readonly name?: string;
  /** The order of its passes within the `world` and `screen` phases. */
  readonly order?: number;
  /** Records strokes and changes to layers. */
  readonly history?: History;
}

export interface LayerHit {
  readonly layer: Layer;
  readonly tag?: unknown;
}

/** Layers from bottom to top. Install it with `element.use(stack)`. */
export class LayerStack implements Plugin {
  readonly name: string;
  readonly history: History | undefined;
  readonly #order: number;
  #layers: readonly Layer[] = Object.freeze([]);
  #element: FarCanvasElement | undefined;
  readonly #host: LayerHost = {
    isYUp: () => this.#element?.yUp,
    changed: (command) => {
      this.#element?.requestDraw();
      if (command) this.history?.push(command);
    },
  };

  constructor(options: LayerStackOptions = {}) {
    const { name = 'layers', order = 0, history } = requireObject(options, 'options');
    this.name = name;
    this.history = history;
    this.#order = order;
    history?.finishers?.add(() => this.#layers.forEach((layer) => layer[FINISH_EDIT]()));
  }

  /** From bottom to top. */
  get layers(): readonly Layer[] {
    return this.#layers;
  }

  /** Puts a layer at `index` from the bottom, or on top. One that is already in the stack moves there. */
  add<Kind extends Layer>(layer: Kind, index?: number): Kind {
    const given: unknown = layer;
    if (!(given instanceof Layer)) throw refusal('add', given, 'is not a layer');
    if ((hosts.get(layer) ?? this.#host) !== this.#host)
      throw new TypeError('add: the layer is in another stack; remove it first');
    const layers = this.#layers.filter((other) => other !== layer);
    index ??= layers.length;
    if (!Number.isInteger(index) || index < 0 || index > layers.length) {
      throw refusal('index', index, `must be a whole number from 0 to ${layers.length}`, RangeError);
    }
    layers.splice(index, 0, layer);
    this.#rearrange(layers, 0);
    return layer;
  }

  /** Takes a layer out, whole, so that it can be added again. @returns Whether it was here. */
  remove(layer: Layer): boolean {
    if (!this.#layers.includes(layer)) return false;
    this.#rearrange(
      this.#layers.filter((other) => other !== layer),
      layer.bytes,
    );
    return true;
  }

  /** The topmost visible layer with something at a world point. */
  pick(point: PointInit): LayerHit | undefined {
    const points = { screen: this.#element?.toScreen(point), world: point };
    for (const space of ['screen', 'world'] as const) {
      for (const layer of this.#shownIn(space).reverse()) {
        const hit = points[space] && layer.hitTest(points[space]);
        if (hit) return { ...hit, layer };
      }
    }
    return undefined;
  }

  install(element: FarCanvasElement): void {
    if (this.#element) throw new TypeError('install: this stack is already in use on another element');
    for (const phase of ['world', 'screen'] as const) {
      const name = phase === 'world' ? this.name : `${this.name}-screen`;
      element.addPass({ name, phase, order: this.#order, draw: (ctx) => drawLayers(ctx, this.#shownIn(phase), this) });
    }
    this.#element = element;
  }

  uninstall(): void {
    this.#element = undefined;
  }

  // Reactive frameworks leave objects with a tag of their own unwrapped.
  get [Symbol.toStringTag](): string {
    return 'LayerStack';
  }

  #shownIn(space: Layer['space']): Layer[] {
    return this.#layers.filter((layer) => layer.space === space && layer.visible && layer.opacity > 0);
  }

  #rearrange(layers: Layer[], bytes: number): void {
    const before = this.#layers;
    const showing = (next: readonly Layer[]) => (): void => {
      const shown = this.#layers;
      for (const layer of shown) hosts.delete(layer);
      // One may have gone to another stack since.
      this.#layers = Object.freeze(next.filter((layer) => !hosts.has(layer)));
      for (const layer of this.#layers) hosts.set(layer, this.#host);
      for (const layer of shown) if (!hosts.has(layer)) layer[ATTACHED](false);
      for (const layer of this.#layers) if (!shown.includes(layer)) layer[ATTACHED](true);
      this.#host.changed();
    };
    showing(layers)();
    this.#host.changed({ undo: showing(before), redo: showing(layers), bytes });
  }
}
