import type { BitmapView } from '../bitmap-view.js';
import { FaintPainter } from './faint-painter.js';
import { Player } from './player.js';

/** Plays a cheap picture onto pixels, and gives shapes under a pixel the ink that they have in a large one. */
export class BitmapPlayer extends Player {
  #faint: FaintPainter | undefined;

  protected override playShape(seed: number, view: BitmapView): void {
    if (!(this.#faint ??= new FaintPainter(this, this.raster, view)).paint(seed)) this.paint();
  }
}
