import { type Clip, isShape, joinRuns, type Shape, type State } from '../../context/internal.js';
import type { Projection } from '../../geometry/mapping.js';
import { Transform } from '../../geometry/transform.js';
import type { Style } from '../record/entry.js';
import type { Page } from '../record/page.js';
import { Reader } from '../record/reader.js';

/** What a picture is drawn under. */
export interface Setting {
  readonly base: Transform;
  readonly clip: Clip | undefined;
  readonly alpha: number;
}

/** Brings a state to that of one recorded shape after another, within a setting. */
export class Scene {
  readonly entry = new Reader();
  readonly #state: State;
  readonly #projection: Projection;
  readonly #setting: Setting;
  /** Each recorded clip, as it lies within the setting. */
  readonly #clips = new Map<Clip | undefined, Clip | undefined>();
  readonly #frame = new Transform();
  #transformVersion = -1;
  #style: Style | undefined;

  constructor(state: State, projection: Projection, setting: Setting) {
    this.#state = state;
    this.#projection = projection;
    this.#setting = setting;
    this.#clips.set(undefined, setting.clip);
  }

  enter(page: Page, slot: number): Reader {
    const entry = this.entry.read(page, slot);
    if (entry.transformVersion !== this.#transformVersion) {
      this.#transformVersion = entry.transformVersion;
      this.#state.editTransform().compose(this.#setting.base, entry.transform);
    }
    if (entry.style !== this.#style) this.#apply(entry.style);
    return entry;
  }

  /** The path of the shape last entered. It is valid until the next. */
  path(): Shape | Path2D {
    return this.#placed(this.entry.path!, this.#frame);
  }

  #placed(path: Shape | Path2D, frame: Transform): Shape | Path2D {
    if (!isShape(path)) return path;
    const { base } = this.#setting;
    if (path.runs) return joinRuns(path.runs, base, this.#projection);
    return path.frame ? { data: path.data, frame: frame.compose(base, path.frame), index: path.index } : path;
  }

  #apply(style: Style): void {
    const { now } = this.#state;
    if (style.clip !== this.#style?.clip || !this.#style) now.clip = this.#placedClip(style.clip);
    this.#style = style;
    now.globalAlpha = style.globalAlpha * this.#setting.alpha;
    now.lineWidth = style.lineWidth;
    now.line = style.line;
    now.text = style.text;
    now.effects = style.effects;
  }

  #placedClip(innermost: Clip | undefined): Clip | undefined {
    const missing = [];
    for (let clip = innermost; !this.#clips.has(clip); clip = clip!.parent) missing.push(clip!);
    for (const clip of missing.reverse()) {
      this.#clips.set(clip, {
        path: this.#placed(clip.path, new Transform()),
        transform: new Transform().compose(this.#setting.base, clip.transform),
        rule: clip.rule,
        parent: this.#clips.get(clip.parent),
      });
    }
    return this.#clips.get(innermost);
  }
}
