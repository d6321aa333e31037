import { type CSSResultGroup, html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { scaleYOf } from '../../camera/camera.js';
import { paddedScreen } from '../../camera/screen.js';
import { type AttributeReader, flag, keyword, or, readOrWarn } from '../../element/attributes/readers.js';
import { hostOf } from '../../element/control-host.js';
import type { FarCanvasElement } from '../../element/index.js';
import { refusal } from '../../errors/refusal.js';
import { readNonNegative } from '../../geometry/number-text.js';
import { History } from '../../layers/history.js';
import type { Picture } from '../../picture/picture.js';
import { INTERNALS } from '../../picture/picture-internals.js';
import { callback, Control, declareSettings, text } from '../control.js';
import { Editor } from './editor.js';
import type { EditDetail, EditType, FarSelectionEventMap, SelectedDetail } from './events.js';
import { KeyboardTool } from './keyboard-tool.js';
import { listenTo } from './listeners.js';
import { overlayOf } from './overlay.js';
import { PointerTool } from './pointer-tool.js';
import { SelectionModel } from './selection-model.js';
import { LABELS, Announcer } from './announcer.js';
import { SELECTION_STYLES } from './styles.js';
import type { ToolContext } from './tool.js';

/** It goes by a key, which an object from another copy of the library has too. */
const objectWith =
  (key: PropertyKey, kind: string): AttributeReader<unknown> =>
  (value, name) => {
    if (key in Object(value)) return value;
    throw refusal(name, value, `is not a ${kind}`);
  };

const readPicture = objectWith(INTERNALS, 'Picture');
const readHistory = objectWith('finishers', 'History');

function readTags(value: unknown): unknown[] {
  if (typeof value !== 'object' || !(Symbol.iterator in value!))
    throw refusal('selected', value, 'is not a list of tags');
  // A pick that finds nothing gives `undefined`.
  return [...(value as Iterable<unknown>)].filter((tag) => tag !== undefined && !Number.isNaN(tag));
}

/**
 * Makes a picture editable by pointer and keyboard. Its edits are styles, so `picture.styles` saves them.
 *
 * @csspart box - The box round the selection, an SVG path.
 * @csspart outline - The boxes of single tags among several, an SVG path.
 * @csspart marquee - An SVG path.
 * @csspart handle - Each handle. It also has one of `top-left`, `top` and so on to `bottom-right`, or `rotate`.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- An element from the DOM must take a picture with any kind of tag.
export class FarSelectionElement<Tag = any> extends Control<FarSelectionEventMap<Tag>> {
  /** @internal */
  static override styles: CSSResultGroup = SELECTION_STYLES;

  static {
    declareSettings(this, {
      snap: [or(readNonNegative, 'none', 0), 0],
      marquee: [keyword('shift', 'always', 'none'), 'shift'],
      noResize: [flag, false],
      noRotate: [flag, false],
      readonly: [flag, false],
      describe: [callback, undefined],
      ...Object.fromEntries(Object.entries(LABELS).map(([name, words]) => [name, [text, words]])),
    });
    // Lit must know them, to pass on values that were set before the element was defined.
    for (const name of ['picture', 'history', 'selected'])
      this.createProperty(name, { attribute: false, noAccessor: true });
  }

  /**
   * A step in world units. A move brings the selection's smallest x and y to a multiple of it, line widths included. A
   * resize does so for the dragged edge, unless that is slanted.
   */
  declare snap: number;
  /** When a drag on nothing draws a marquee: with `shift`, `always` or `none`. Otherwise it pans. */
  declare marquee: 'shift' | 'always' | 'none';
  /** Takes away resizing. */
  declare noResize: boolean;
  /** Takes away rotating. */
  declare noRotate: boolean;
  /** Shapes can be selected, and not edited. */
  declare readonly: boolean;
  /**
   * A tag's name for screen readers. By default, a tag that is text or a number is its own name.
   * @example
   * el.appendChild(document.createElement('far-selection')).describe = (tag) => `Room ${tag}`;
   */
  declare describe: ((tag: Tag) => string) | undefined;
  /** The canvas's description for screen readers, unless it has one. */
  declare helpLabel: string;
  /** The name of a tag that has none. */
  declare shapeLabel: string;
  /** The name of over three tags. */
  declare shapesLabel: string;
  /** Said of a new selection. */
  declare selectedLabel: string;
  /** Said when the selection becomes empty. */
  declare noneLabel: string;
  /** Said after a move. */
  declare moveLabel: string;
  /** Said after a resize. */
  declare resizeLabel: string;
  /** Said after a rotation. */
  declare rotateLabel: string;
  /** Said after a deletion. */
  declare deleteLabel: string;
  /** Said of what has gone to the front. */
  declare frontLabel: string;
  /** Said of what has gone to the back. */
  declare backLabel: string;
  /** Said after an undo. */
  declare undoLabel: string;
  /** Said after a redo. */
  declare redoLabel: string;

  #history = new History();
  readonly #announcer = new Announcer(this);
  readonly #model = new SelectionModel({
    selectedChanged: () => {
      if (this.selected.length === 0) this.#pointer.cancelEdit();
      this.#announcer.tellOfSelection(this.selected);
      this.#emit('selectedchange', { selected: this.selected });
    },
    measured: () => this.requestUpdate(),
  });
  readonly #editor = new Editor(this.#model, {
    history: () => this.#history,
    scale: () => Math.max(this.#context.camera().scale, scaleYOf(this.#context.camera())),
    allows: (detail) => this.#emit('beforeedit', detail),
    edited: (detail, outcome) => {
      this.#announcer.tellOfEdit(outcome, detail.tags);
      this.#emit('edit', detail);
    },
  });
  readonly #context: ToolContext = {
    model: this.#model,
    editor: this.#editor,
    settings: this,
    camera: () => hostOf(this.canvas!).camera,
    visibleArea: () => paddedScreen(hostOf(this.canvas!).area),
    allows: (type) => this.#allows(type),
  };
  readonly #pointer = new PointerTool(this.#context);
  /** A press that has yet to become a drag goes on, since a listener may select or edit just as that begins. */
  readonly #cancelDrag = (): void => {
    if (this.#pointer.isDragging) this.#pointer.cancel();
    this.requestUpdate();
  };

  /** What it edits. Draw it yourself, in world coordinates. */
  get picture(): Picture<Tag> | undefined {
    return this.#model.picture as Picture<Tag> | undefined;
  }

  set picture(picture: Picture<Tag> | null | undefined) {
    const read = readOrWarn(this, () =>
      picture === null || picture === undefined ? undefined : readPicture(picture, 'picture'),
    );
    if (!read || read.value === this.picture) return;
    this.#pointer.cancel();
    this.requestUpdate();
    this.#model.picture = read.value as Picture | undefined;
  }

  /** Where each edit is a step. It starts with one of its own. */
  get history(): History {
    return this.#history;
  }

  set history(history: History | null | undefined) {
    const read = readOrWarn(this, () => readHistory(history ?? new History(), 'history'));
    if (!read) return;
    this.#history.finishers.delete(this.#cancelDrag);
    this.#history = read.value as History;
    if (this.canvas) this.#history.finishers.add(this.#cancelDrag);
  }

  /** The selected tags, as a frozen list. Those that the picture lacks, hides or styles as not pickable leave it. */
  get selected(): readonly Tag[] {
    return this.#model.tags as readonly Tag[];
  }

  set selected(tags: Iterable<Tag> | null | undefined) {
    const read = readOrWarn(this, () => readTags(tags ?? []));
    // A binding that writes back what it was told changes nothing.
    if (!read || this.#model.equals(read.value)) return;
    this.#cancelDrag();
    this.#model.select(read.value);
  }

  /** Selects every tag that can be picked. */
  selectAll(): void {
    this.#cancelDrag();
    this.#model.selectAll(this.canvas?.scale ?? NaN);
  }

  /** Hides the selected tags, as the Delete key does. */
  deleteSelected(): void {
    this.#edit(() => this.#editor.delete());
  }

  /** Gives the selected tags an `order` above all others. */
  bringToFront(): void {
    this.#edit(() => this.#editor.reorder(1));
  }

  /** Gives the selected tags an `order` below all others. */
  sendToBack(): void {
    this.#edit(() => this.#editor.reorder(-1));
  }

  /** @internal */
  protected override serve(canvas: FarCanvasElement, signal: AbortSignal): void {
    this.#history.finishers.add(this.#cancelDrag);
    this.#announcer.explainTo(canvas, signal);
    listenTo(canvas, {
      pointer: this.#pointer,
      keyboard: new KeyboardTool(this.#context, canvas, () => this.#history),
      isActive: () => !!this.picture && !this.hidden,
      redraw: () => this.requestUpdate(),
      signal,
    });
    signal.addEventListener('abort', () => {
      this.#pointer.cancel();
      this.#history.finishers.delete(this.#cancelDrag);
    });
  }

  /** @internal */
  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has('readonly') && this.readonly) this.#pointer.cancel();
    this.#announcer.updateHelp();
  }

  /** @internal */
  protected override render(): TemplateResult | typeof nothing {
    if (!this.canvas) return nothing;
    const { camera, area } = hostOf(this.canvas);
    return html`
      <div aria-hidden="true">${overlayOf(this.#pointer, camera, area)}</div>
      <div role="status">${this.#announcer.message}</div>
    `;
  }

  #allows(type: EditType): boolean {
    return !this.readonly && !(type === 'resize' && this.noResize) && !(type === 'rotate' && this.noRotate);
  }

  #edit(run: () => void): void {
    this.#cancelDrag();
    if (!this.readonly) run();
  }

  /** @returns Whether no listener has cancelled it. */
  #emit(type: keyof FarSelectionEventMap, detail: EditDetail | SelectedDetail): boolean {
    this.requestUpdate();
    const init = { detail: Object.freeze(detail), bubbles: true, composed: true, cancelable: type === 'beforeedit' };
    return this.dispatchEvent(new CustomEvent(type, init));
  }
}
