// This file stands apart from `Picture`, so that a control which edits one does not bring that class into a bundle.
import type { Bounds } from './bounds.js';
import type { ChangeNotifier } from './change-notifier.js';
import type { Picker } from './pick/picker.js';
import type { PictureContent } from './record/content.js';

export const INTERNALS: unique symbol = Symbol.for('far-canvas.internals');

/** What layers and controls use of a picture, beyond its public members. */
export interface PictureInternals {
  readonly content: PictureContent;
  readonly picker: Picker;
  readonly bounds: Bounds;
  readonly notifier: ChangeNotifier;
}
