import type { FarContext } from '../context/index.js';
import { BACKEND, Context2D } from '../context/internal.js';
import type { Recorder } from './record/recorder.js';

/** The context's drawing API, recording. It has no view. */
export interface PictureContext<Tag = unknown> extends Omit<
  FarContext,
  's' | 'canvasDimensions' | 'view' | 'yUp' | 'pixelRatio'
> {
  /** Names the shapes drawn from now on, for picking and editing. `save` and `restore` include it. */
  tag: Tag | undefined;
  /** `false` lets picks pass through the shapes drawn from now on. `save` and `restore` include it. */
  pickable: boolean;
}

class RecordingContext extends Context2D {
  // Reactive frameworks leave objects with a tag of their own unwrapped.
  get [Symbol.toStringTag](): string {
    return 'PictureContext';
  }

  get tag(): unknown {
    return this[BACKEND].now.pickInfo.tag;
  }

  set tag(tag: unknown) {
    const { now } = this[BACKEND];
    now.pickInfo = { tag, pickable: now.pickInfo.pickable };
  }

  get pickable(): boolean {
    return this[BACKEND].now.pickInfo.pickable;
  }

  set pickable(pickable: boolean) {
    const { now } = this[BACKEND];
    now.pickInfo = { tag: now.pickInfo.tag, pickable: !!pickable };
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
