import type { FarContext } from '../context/index.js';
import { BACKEND, Context2D, tooFew } from '../context/internal.js';
import { type Coordinate, readOffset } from '../geometry/number-text.js';
import { allFinite } from '../geometry/scalar.js';
import { type LabelOptions, readLabel } from './labels/read-label.js';
import type { Recorder } from './record/recorder.js';

/** The context's drawing API, recording. It has no view. */
export interface PictureContext<Tag = unknown> extends Omit<
  FarContext,
  's' | 'canvasDimensions' | 'view' | 'yUp' | 'pixelRatio'
> {
  /** Names the shapes drawn from now on, for picking and editing. `save` and `restore` include it. */
  tag: Tag | undefined;
  /** Names a set of the shapes drawn from now on, such as a layer, for `restyle`. `save` and `restore` include it. */
  group: unknown;
  /** `false` lets picks pass through the shapes drawn from now on. `save` and `restore` include it. */
  pickable: boolean;
  /**
   * Text at a point under the current transform, upright and in CSS pixels, above all shapes. It takes the font, fill,
   * alpha, alignment, tag and group of that moment. It is left out where it would overlap a label of higher priority,
   * or an earlier one of the same.
   * @example
   * picture.context.fillLabel('Oslo', 120, 80, { priority: 700_000, halo: 'white', offset: { x: 6, y: 4 } });
   */
  fillLabel(text: string, x: Coordinate, y: Coordinate, options?: LabelOptions): void;
}

class RecordingContext extends Context2D {
  // Reactive frameworks leave objects with a tag of their own unwrapped.
  get [Symbol.toStringTag](): string {
    return 'PictureContext';
  }

  get tag(): unknown {
    return this[BACKEND].state.tagging.tag;
  }

  set tag(tag: unknown) {
    const { state } = this[BACKEND];
    state.tagging = { tag, group: state.tagging.group, pickable: state.tagging.pickable };
  }

  get group(): unknown {
    return this[BACKEND].state.tagging.group;
  }

  set group(group: unknown) {
    const { state } = this[BACKEND];
    state.tagging = { tag: state.tagging.tag, group, pickable: state.tagging.pickable };
  }

  get pickable(): boolean {
    return this[BACKEND].state.tagging.pickable;
  }

  set pickable(pickable: boolean) {
    const { state } = this[BACKEND];
    state.tagging = { ...state.tagging, pickable: !!pickable };
  }

  fillLabel(text: string, x: Coordinate, y: Coordinate, options: LabelOptions = {}): void {
    if (arguments.length < 3) throw tooFew('fillLabel', 3, arguments.length);
    const anchor = { x: readOffset(x), y: readOffset(y) };
    // As for any drawing call, a point that is not finite draws nothing.
    if (allFinite(anchor.x.hi, anchor.y.hi) && `${text}` !== '')
      (this[BACKEND] as Recorder).label(readLabel(`${text}`, anchor, options), anchor);
  }
}

/** A context that records, whose canvas gives it to any library that asks. */
export function createPictureContext<Tag>(recorder: Recorder): PictureContext<Tag> {
  // Its optional members are added at run time.
  const context = new RecordingContext(recorder) as unknown as PictureContext<Tag>;
  Object.defineProperty(recorder.canvas, 'getContext', {
    configurable: true,
    writable: true,
    value: (type: string) => (type === '2d' ? context : null),
  });
  return context;
}
