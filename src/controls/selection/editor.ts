// Edits of the selection, from `beforeedit` to their step in the history.
import { Transform } from '../../geometry/transform.js';
import type { History } from '../../layers/history.js';
import { INTERNALS } from '../../picture/picture-internals.js';
import type { Snapshot } from '../../picture/record/snapshot.js';
import type { EditDetail, EditType } from './events.js';
import type { SelectionModel } from './selection-model.js';
import { StyleEdit } from './style-edit.js';
import { applyChange, isIdentity, styleMatrixOf, type WorldChange } from './transforms.js';

/** The share of a pixel, a world unit or the selection's size, whichever is least, by which a stored translation may be off. */
const PRECISION = 1e-9;

const UNMOVED = new Transform();

/** The type of an edit, with a change of order told apart by its side. */
export type Outcome = Exclude<EditType, 'order'> | 'front' | 'back';

export interface EditorHost {
  history(): History;
  /** CSS pixels per world unit, along the axis that has more. */
  scale(): number;
  /** Asks the app. */
  allows(detail: EditDetail): boolean;
  /** @param outcome What a screen reader hears of. */
  edited(detail: EditDetail, outcome: Outcome): void;
}

/** A move, resize or turn in progress. */
export interface TransformEdit {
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
  #last: { outcome: Outcome; tags: readonly unknown[] } | undefined;

  constructor(model: SelectionModel, host: EditorHost) {
    this.#model = model;
    this.#host = host;
  }

  /** Begins an edit, unless nothing is selected or the app refuses. */
  transform(type: 'move' | 'resize' | 'rotate'): TransformEdit | undefined {
    const model = this.#model;
    const edit = this.#begin(type, 'transform');
    if (!edit) return undefined;
    const { width = 0, height = 0 } = model.measurement?.box ?? {};
    const tolerance = PRECISION * Math.min(1, 1 / this.#host.scale(), width || 1, height || 1);
    const show = (change: WorldChange): void =>
      isIdentity(change)
        ? edit.revert()
        : edit.set((before) => styleMatrixOf(applyChange(before?.transform ?? UNMOVED, change), tolerance));
    return {
      update: (change) => model.withoutMeasuring(() => show(change)),
      commit: (isRepeat) => this.#commit(type, edit, isRepeat),
      cancel: () => {
        edit.revert();
        model.remeasure();
      },
    };
  }

  delete(): void {
    const edit = this.#begin('delete', 'visible');
    if (!edit) return;
    edit.set(() => false);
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
    this.#commit(side > 0 ? 'front' : 'back', edit);
  }

  #begin(type: EditType, member: 'transform' | 'order' | 'visible'): StyleEdit | undefined {
    const model = this.#model;
    model.settle();
    const { picture, tags } = model;
    if (!picture || tags.length === 0 || !this.#host.allows({ type, tags })) return undefined;
    // A listener may have edited the picture, or chosen other tags, about which it has not been asked.
    model.settle();
    return model.picture === picture && model.tags === tags
      ? new StyleEdit(picture, tags, model.search, member)
      : undefined;
  }

  #commit(outcome: Outcome, edit: StyleEdit, isRepeat = false): void {
    const [model, last, history] = [this.#model, this.#last, this.#host.history()];
    const { picture } = model;
    model.remeasure();
    if (edit.changedTags.length === 0) return;
    const replay = (method: 'undo' | 'redo') => (): void => {
      const tags = Object.freeze(edit[method]());
      const tell = (): void => {
        if (tags.length === 0) return;
        if (model.picture === picture) model.select(outcome === 'delete' && method === 'redo' ? [] : tags);
        this.#host.edited({ type: method, tags }, method);
      };
      // Until it announces the change, a history has not moved on, and records nothing that a listener does.
      history.addEventListener('change', tell, { once: true });
    };
    const mergeKey =
      isRepeat && last?.outcome === outcome && last.tags === edit.tags ? last : { outcome, tags: edit.tags };
    this.#last = mergeKey;
    history.push({ undo: replay('undo'), redo: replay('redo'), bytes: edit.bytes, mergeKey });
    if (outcome === 'delete') model.select([]);
    const type = outcome === 'front' || outcome === 'back' ? 'order' : outcome;
    this.#host.edited({ type, tags: edit.changedTags }, outcome);
  }
}
