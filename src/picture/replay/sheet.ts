import type { Buffer } from '../../context/internal.js';
import { Box } from '../../geometry/box.js';
import type { Recording } from '../record/recording.js';
import { SQUARE } from './dust.js';
import type { Job } from './job.js';
import type { PictureView } from './picture-view.js';

/** Past this many stale boxes, they are drawn again as one. */
const MOST_BOXES = 8;

const areaOf = ({ width, height }: Box): number => width * height;

/** A bitmap of a picture in one view, and the parts of it that are out of date. */
export class Sheet {
  stale: Box[] = [];

  /**
   * @param version That of the recording which it shows.
   * @param isPristine Whether its pixels are those that drawing afresh in its view would give.
   */
  constructor(
    readonly buffer: Buffer,
    public view: PictureView,
    public version: number,
    public isPristine: boolean,
  ) {}

  /** Whether so much is stale that drawing all afresh is as quick. */
  get isMostlyStale(): boolean {
    return this.stale.reduce((sum, box) => sum + areaOf(box), 0) > 0.6 * areaOf(this.view.bitmap);
  }

  /** Marks what has changed in the recording as stale. */
  follow(recording: Recording): void {
    if (recording.version === this.version) return;
    const changes = recording.changesSince(this.version);
    const query = this.view.query();
    this.version = recording.version;
    if (changes) for (const extent of changes) this.markStale(query.areaOf(extent));
    else this.stale = [this.view.bitmap];
  }

  markStale(changed: Box): void {
    const { bitmap } = this.view;
    const box = Number.isNaN(changed.width + changed.height) ? bitmap : changed.roundedOut(SQUARE).within(bitmap);
    if (!box.hasArea) return;
    const union = (boxes: Box[]): Box => boxes.reduce((all, next) => all.includeBox(next), new Box());
    const near = this.stale.find((other) => areaOf(union([box, other])) <= areaOf(box) + areaOf(other));
    const stale = [...this.stale.filter((other) => other !== near), near ? union([box, near]) : box];
    this.stale = stale.length > MOST_BOXES ? [union(stale)] : stale;
  }

  /** Moves the pixels right and down, and marks what that uncovers. */
  scroll(dx: number, dy: number): void {
    const { context } = this.buffer.renderer;
    const { width, height } = this.view.bitmap;
    this.#edit(() => {
      context.globalCompositeOperation = 'copy';
      context.drawImage(context.canvas, dx, dy);
    });
    this.view = this.view.scrolled(dx, dy);
    this.isPristine = false;
    if (dx) this.markStale(dx > 0 ? new Box(0, 0, dx, height) : new Box(width + dx, 0, width, height));
    if (dy) this.markStale(dy > 0 ? new Box(0, 0, width, dy) : new Box(0, height + dy, width, height));
  }

  /** Takes the area that a job in its own view has finished. */
  patch({ area: { left, top, width, height }, buffer }: Job): void {
    const { context } = this.buffer.renderer;
    this.#edit(() => {
      context.clearRect(left, top, width, height);
      context.drawImage(buffer.canvas, left, top, width, height, left, top, width, height);
    });
  }

  #edit(draw: () => void): void {
    const { renderer, viewport } = this.buffer;
    renderer.resetState();
    const context = renderer.inBitmapSpace(viewport);
    context.save();
    draw();
    context.restore();
  }
}
