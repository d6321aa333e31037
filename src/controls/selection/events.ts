/** `order` is to the front or to the back. Only `edit` tells of `undo` and `redo`. */
export type EditType = 'move' | 'resize' | 'rotate' | 'delete' | 'order' | 'undo' | 'redo';

/** The `detail` of `beforeedit` and `edit`. */
export interface EditDetail<Tag = unknown> {
  readonly type: EditType;
  readonly tags: readonly Tag[];
}

/** The `detail` of `selectedchange`. */
export interface SelectedDetail<Tag = unknown> {
  readonly selected: readonly Tag[];
}

/** All bubble and are composed. */
export interface FarSelectionEventMap<Tag = unknown> {
  /** `selected` has changed, whatever the cause. */
  selectedchange: CustomEvent<SelectedDetail<Tag>>;
  /** An edit is about to begin. Cancel the event to refuse it. */
  beforeedit: CustomEvent<EditDetail<Tag>>;
  /** An edit is over and has changed the styles, or has been undone or redone. */
  edit: CustomEvent<EditDetail<Tag>>;
}
