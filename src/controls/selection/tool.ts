// What the pointer's and the keyboard's tools share.
import type { Camera } from '../../camera/camera.js';
import type { Box } from '../../geometry/box.js';
import type { Vertex } from '../../geometry/scalar.js';
import type { Editor } from './editor.js';
import type { EditType } from './events.js';
import { axesOnScreen, type OrientedBox } from './oriented-box.js';
import type { SelectionModel } from './selection-model.js';

/** Degrees. */
export const ROTATE_STEP = 15;

export interface ToolContext {
  readonly model: SelectionModel;
  readonly editor: Editor;
  readonly settings: { readonly snap: number; readonly marquee: 'shift' | 'always' | 'none' };
  camera(): Camera;
  /** The part of the canvas that nothing covers, in CSS pixels. */
  visibleArea(): Box;
  /** Whether the attributes leave the user this kind of edit. */
  allows(type: EditType): boolean;
}

/** A resize leaves each side a CSS pixel, since a side of no length could never be pulled out again. */
export function leastSizeOf(box: OrientedBox, camera: Camera): Vertex {
  const [across, down] = axesOnScreen(box, camera);
  return [1 / across.scale, 1 / down.scale];
}
