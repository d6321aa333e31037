// Edits of the selection, from `beforeedit` to their step in the history.
import { Transform } from '../../geometry/transform.js';
import { CONTINUES } from '../../layers/history-keys.js';
import type { Command, History } from '../../layers/history.js';
import { INTERNALS } from '../../picture/picture-keys.js';
import type { Snapshot } from '../../picture/record/snapshot.js';
import type { EditDetail, EditType } from './events.js';
import type { SelectionModel } from './selection-model.js';
import { StyleEdit } from './style-edit.js';
import { changed, isIdentity, styleMatrixOf, type WorldChange } from './transforms.js';

/** The share of a pixel, a world unit or the selection's size, whichever is least, by which a stored translation may be off. */
const PRECISION = 1e-9;

const UNMOVED = new Transform();

export interface EditorHost {
  history(): History;
  /** CSS pixels per world unit, along the axis that has more. */
  scale(): number;
  /** Asks the app. */
  allows(detail: EditDetail): boolean;
  /** @param side For a change of order: 1 for the front, and -1 for the back. */
  edited(detail: EditDetail, side?: number): void;
}

/** A move, resize or turn in progress. */
export interface Transforming {
  /** Shows a change of the selection as it was at the start. */
  update(change: WorldChange): void;
  /** @param isRepeat Whether it comes from a key that is held, and so continues the step before. */
  commit(isRepeat?: boolean): void;
  cancel(): void;
}

/** The orders that styles give in a picture and those in it, the selection's own aside. */
function ordersIn(outermost: Snapshot, except: ReadonlySet<unknown>): number[] {
  const orders = [0];
  const snapshots = new Set([outermost]);
  for (const snapshot of snapshots) {
    for (const nested of snapshot.inner.values()) snapshots.add(nested.snapshot);
    for (const [key, { order }] of snapshot.styles.toMap())
      if (order && !(snapshot === outermost && except.has(key))) orders.push(order);
  }
  return orders;
}

export class Editor {
  readonly #model: SelectionModel;
  readonly #host: EditorHost;
  #last: { type: EditType; tags: readonly unknown[]; command: Command } | undefined;

  constructor(model: SelectionModel, host: EditorHost) {
    this.#model = model;
    this.#host = host;
  }

  /** @returns Nothing if nothing is selected, or the app refuses. */
  transform(type: 'move' | 'resize' | 'rotate'): Transforming | undefined {
    const model = this.#model;
    const edit = this.#begin(type, 'transform');
    if (!edit) return undefined;
    const { width = 0, height = 0 } = model.measurement?.box ?? {};
    const tolerance = PRECISION * Math.min(1, 1 / this.#host.scale(), width || 1, height || 1);
    const show = (change: WorldChange): void =>
      isIdentity(change)
        ? edit.revert()
        : edit.set((before) => styleMatrixOf(changed(before?.transform ?? UNMOVED, change), tolerance));
    return {
      update: (change) => model.unheard(() => show(change)),
      commit: (isRepeat) => this.#commit(type, edit, { isRepeat }),
      cancel: () => edit.revert(),
    };
  }

  delete(): void {
    const edit = this.#begin('delete', 'visible');
    if (!edit) return;
    edit.set(() => false);
    this.#model.select([]);
    this.#commit('delete', edit);
  }

  /** The selected tags keep their order among themselves. @param side 1 for the front, and -1 for the back. */
  reorder(side: 1 | -1): void {
    const model = this.#model;
    const edit = this.#begin('order', 'order');
    if (!edit) return;
    const snapshot = model.picture![INTERNALS].content.snapshot();
    const others = ordersIn(snapshot, model.tagSet).reduce((most, order) => Math.max(most, side * order), 0);
    const own = edit.tags.reduce<number>(
      (least, tag) => Math.min(least, side * (snapshot.styles.get(tag)?.order ?? 0)),
      Infinity,
    );
    if (own > others) return;
    edit.set((before) => (before?.order ?? 0) + side * (others - own + 1));
    this.#commit('order', edit, { side });
  }

  #begin(type: EditType, member: 'transform' | 'order' | 'visible'): StyleEdit | undefined {
    const model = this.#model;
    model.settle();
    const { picture, tags } = model;
    if (!picture || tags.length === 0 || !this.#host.allows({ type, tags })) return undefined;
    // A listener may have changed either, and has not been asked about the new ones.
    return model.picture === picture && model.tags === tags
      ? new StyleEdit(picture, tags, model.search, member)
      : undefined;
  }

  #commit(type: EditType, edit: StyleEdit, { isRepeat, side }: { isRepeat?: boolean; side?: number } = {}): void {
    if (!edit.hasChanged) return;
    const [model, last] = [this.#model, this.#last];
    const { picture } = model;
    const replay = (method: 'undo' | 'redo') => (): void => {
      const tags = Object.freeze(edit[method]());
      if (model.picture !== picture) return;
      model.select(type === 'delete' && method === 'redo' ? [] : tags);
      this.#host.edited({ type: method, tags });
    };
    const continued = isRepeat && last?.type === type && last.tags === edit.tags ? last.command : undefined;
    const command = { undo: replay('undo'), redo: replay('redo'), bytes: edit.bytes, [CONTINUES]: continued };
    this.#last = { type, tags: edit.tags, command };
    model.remeasure();
    this.#host.history().push(command);
    this.#host.edited({ type, tags: edit.tags }, side);
  }
}
