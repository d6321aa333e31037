import { type Fonts, getOrInsert, type Shape, type StateStack, type TextSettings } from '../../context/internal.js';
import { Transform } from '../../geometry/transform.js';
import { OpKind, type OpStyle } from '../record/draw-op.js';
import { OpReader } from '../record/op-reader.js';
import type { Page } from '../record/page.js';
import type { Style } from '../style/style.js';
import type { Scope } from './scope.js';
import type { Space } from './space.js';

/** Brings a state to that of one recorded shape after another, as its scope and its style have it. */
export class ReplayState {
  readonly op = new OpReader();
  readonly #stateStack: StateStack;
  readonly #fonts: Fonts | undefined;
  /** Text settings in a relative font, as they work out. */
  readonly #texts = new Map<TextSettings, TextSettings>();
  readonly #frame = new Transform();
  #space: Space | undefined;
  #transformVersion = -1;
  #settings: OpStyle | undefined;
  #widened: { from: OpStyle; to: OpStyle } | undefined;

  constructor(stateStack: StateStack, fonts?: Fonts) {
    this.#stateStack = stateStack;
    this.#fonts = fonts;
  }

  enter(scope: Scope, page: Page, slot: number): OpReader {
    const op = this.op.read(page, slot);
    const space = scope.spaceOf(page, slot);
    const style = op.kind === OpKind.Placement ? undefined : scope.cascade.styleOf(page, slot);
    if (style) this.#restyle(style);
    if (space !== this.#space || op.transformVersion !== this.#transformVersion) {
      this.#transformVersion = op.transformVersion;
      this.#stateStack.editTransform().compose(space.base, op.transform);
    }
    if (space !== this.#space || op.style !== this.#settings) this.#apply(op.style, space);
    this.#stateStack.current.globalAlpha = op.style.globalAlpha * scope.alpha * (style?.opacity ?? 1);
    return op;
  }

  /** The path of the shape last entered. It is valid until the next. */
  path(): Shape | Path2D {
    return this.#space!.placePath(this.op.path!, this.#frame);
  }

  #restyle({ fillStyle, strokeStyle, lineWidth }: Style): void {
    const { op } = this;
    op.paint = (op.isStroke ? strokeStyle : fillStyle) ?? op.paint;
    if (!lineWidth || !op.isStroke) return;
    if (this.#widened?.from !== op.style || this.#widened.to.lineWidth !== lineWidth)
      this.#widened = { from: op.style, to: { ...op.style, lineWidth } };
    op.style = this.#widened.to;
  }

  #apply(settings: OpStyle, space: Space): void {
    const state = this.#stateStack.current;
    if (space !== this.#space || settings.clip !== this.#settings!.clip) state.clip = space.placeClip(settings.clip);
    this.#space = space;
    this.#settings = settings;
    state.lineWidth = settings.lineWidth;
    state.line = settings.line;
    state.text = settings.text.font.relative ? this.#resolvedText(settings.text) : settings.text;
    state.effects = settings.effects;
  }

  #resolvedText(text: TextSettings): TextSettings {
    return getOrInsert(this.#texts, text, () => this.#fonts?.resolve(text) ?? text);
  }
}
