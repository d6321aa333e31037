import type { Bitmap, Frame, Raster } from '../../context/internal.js';
import type { Box } from '../../geometry/box.js';
import type { Steps } from '../../scheduler/job.js';
import type { BitmapView } from '../bitmap-view.js';
import type { Region } from './region.js';

/** One state of a drawing, which later edits leave alone. This is all that a cache knows of what it holds. */
export interface Scene {
  equals(other: this): boolean;
  /** Marks where it differs from an older state. @returns What only lies on top of that, and so has not been marked. */
  markChanges(older: this, view: BitmapView, changed: Region): Addition | undefined;
  /** Marks where it erases, or blends with, what lies below it. */
  markBlending(view: BitmapView, blending: Region): void;
  /** About how many small shapes' worth of drawing a region takes. */
  workIn(view: BitmapView, region: Region): number;
  /** Draws a region of a bitmap, and may leave other pixels in any state. */
  draw(bitmap: Bitmap, view: BitmapView, region: Region, showsProgress: boolean): Steps;
}

export interface Addition {
  readonly scene: Scene;
  readonly area: Box;
}

/** What a frame wants to show. */
export interface SceneRequest<Shown extends Scene> {
  readonly scene: Shown;
  readonly view: BitmapView;
  readonly target: Raster;
  /** Without a frame to leave work with, all is drawn now. */
  readonly frame: Frame | undefined;
  /** Set if the scene blends with what the target holds. It differs whenever that may. */
  readonly backdropKey?: unknown;
}
