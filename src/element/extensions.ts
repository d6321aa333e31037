import { refusal, requireFunction, requireObject } from '../errors/refusal.js';
import { createPass, inPaintingOrder, type Pass, type PassInit, requireName } from './frames/passes.js';

interface PluginFor<Host> {
  readonly name: string;
  install(element: Host): void;
  uninstall?(element: Host): void;
}

/** An element's passes and plugins. */
export class Extensions<Host extends { requestDraw(): void }, Plugin extends PluginFor<Host>> {
  #passes = new Map<string, Pass>();
  readonly #plugins = new Map<string, { plugin: Plugin; undo: (() => void)[] }>();
  readonly #element: Host;
  /** How to undo what the plugin now being installed has done. */
  #undo: (() => void)[] | undefined;

  constructor(element: Host) {
    this.#element = element;
  }

  get passes(): readonly Pass[] {
    return Object.freeze(inPaintingOrder([...this.#passes.values()]));
  }

  get plugins(): readonly Plugin[] {
    return Object.freeze([...this.#plugins.values()].map(({ plugin }) => plugin));
  }

  /** Notes how to undo something, if a plugin is doing it. */
  record(undo: () => void): void {
    this.#undo?.push(undo);
  }

  addPass(init: PassInit): Pass {
    const name = requireName(init, 'pass', this.#passes);
    const pass = createPass(init, name, () => this.#element.requestDraw());
    this.#passes.set(name, pass);
    this.record(() => this.#passes.get(name) === pass && this.removePass(name));
    this.#element.requestDraw();
    return pass;
  }

  removePass(name: string): boolean {
    const existed = this.#passes.delete(name);
    if (existed) this.#element.requestDraw();
    return existed;
  }

  use(plugin: Plugin): void {
    if (!requireObject(plugin, 'plugin').install)
      throw refusal('use', plugin, 'is not a plugin, which has a name and an install method');
    const name = requireName(plugin, 'plugin', this.#plugins);
    requireFunction(plugin.install, 'install');
    const [outer, passes] = [this.#undo, new Map(this.#passes)];
    const undo: (() => void)[] = [];
    this.#undo = undo;
    this.#plugins.set(name, { plugin, undo });
    try {
      plugin.install(this.#element);
    } catch (error) {
      this.#forget(name, undo);
      // It may have removed passes too.
      this.#passes = passes;
      throw error;
    } finally {
      this.#undo = outer;
    }
    this.record(() => this.#plugins.get(name)?.plugin === plugin && this.unuse(name));
  }

  unuse(name: string): boolean {
    const entry = this.#plugins.get(name);
    if (!entry) return false;
    this.#plugins.delete(name);
    try {
      entry.plugin.uninstall?.(this.#element);
    } finally {
      this.#forget(name, entry.undo);
    }
    return true;
  }

  #forget(name: string, undo: (() => void)[]): void {
    this.#plugins.delete(name);
    for (const step of undo.reverse()) step();
  }
}
