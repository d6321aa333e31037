import {
  type Clip,
  type Fonts,
  isShape,
  joinRuns,
  type Shape,
  type State,
  type TextSettings,
} from '../../context/internal.js';
import type { Projection } from '../../geometry/mapping.js';
import { Transform } from '../../geometry/transform.js';
import type { OpStyle } from '../record/draw-op.js';
import type { Page } from '../record/page.js';
import { OpReader } from '../record/op-reader.js';

/** What a picture is drawn under. */
export interface OuterState {
  readonly base: Transform;
  readonly clip: Clip | undefined;
  readonly alpha: number;
  readonly fonts?: Fonts;
}

/** Brings a state to that of one recorded shape after another, under an outer state. */
export class ReplayState {
  readonly op = new OpReader();
  readonly #state: State;
  readonly #projection: Projection;
  readonly #outer: OuterState;
  /** Each recorded clip, as it lies under the outer state. */
  readonly #clips = new Map<Clip | undefined, Clip | undefined>();
  /** Likewise for text in a relative font. */
  readonly #texts = new Map<TextSettings, TextSettings>();
  readonly #frame = new Transform();
  #transformVersion = -1;
  #style: OpStyle | undefined;

  constructor(state: State, projection: Projection, outer: OuterState) {
    this.#state = state;
    this.#projection = projection;
    this.#outer = outer;
    this.#clips.set(undefined, outer.clip);
  }

  enter(page: Page, slot: number): OpReader {
    const op = this.op.read(page, slot);
    if (op.transformVersion !== this.#transformVersion) {
      this.#transformVersion = op.transformVersion;
      this.#state.editTransform().compose(this.#outer.base, op.transform);
    }
    if (op.style !== this.#style) this.#apply(op.style);
    return op;
  }

  /** The path of the shape last entered. It is valid until the next. */
  path(): Shape | Path2D {
    return this.#placed(this.op.path!, this.#frame);
  }

  #placed(path: Shape | Path2D, frame: Transform): Shape | Path2D {
    if (!isShape(path)) return path;
    const { base } = this.#outer;
    if (path.runs) return joinRuns(path.runs, base, this.#projection);
    return path.frame ? { data: path.data, frame: frame.compose(base, path.frame), index: path.index } : path;
  }

  #apply(style: OpStyle): void {
    const { now } = this.#state;
    if (style.clip !== this.#style?.clip || !this.#style) now.clip = this.#placedClip(style.clip);
    this.#style = style;
    now.globalAlpha = style.globalAlpha * this.#outer.alpha;
    now.lineWidth = style.lineWidth;
    now.line = style.line;
    now.text = style.text.font.relative ? this.#resolvedText(style.text) : style.text;
    now.effects = style.effects;
  }

  #resolvedText(text: TextSettings): TextSettings {
    if (!this.#texts.has(text)) this.#texts.set(text, this.#outer.fonts?.resolve(text) ?? text);
    return this.#texts.get(text)!;
  }

  #placedClip(innermost: Clip | undefined): Clip | undefined {
    const missing = [];
    for (let clip = innermost; !this.#clips.has(clip); clip = clip!.parent) missing.push(clip!);
    for (const clip of missing.reverse()) {
      this.#clips.set(clip, {
        path: this.#placed(clip.path, new Transform()),
        transform: new Transform().compose(this.#outer.base, clip.transform),
        rule: clip.rule,
        parent: this.#clips.get(clip.parent),
      });
    }
    return this.#clips.get(innermost);
  }
}
