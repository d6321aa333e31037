// What layers and controls use of a picture, apart from it so that they don't bring it into a bundle. Symbols leave the
// names free for subclasses.
import type { Bounds } from './bounds.js';
import type { Picker } from './pick/picker.js';
import type { Content } from './record/content.js';

export const IS_PLAIN: unique symbol = Symbol.for('far-canvas.isPlain');
export const WATCH: unique symbol = Symbol.for('far-canvas.watch');
export const HIT: unique symbol = Symbol.for('far-canvas.hit');
export const INTERNALS: unique symbol = Symbol.for('far-canvas.internals');

/** For searches that are too long to do at once, as the public methods do. */
export interface PictureInternals {
  readonly content: Content;
  readonly picker: Picker;
  readonly bounds: Bounds;
}
