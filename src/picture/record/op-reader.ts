import type { Shape } from '../../context/internal.js';
import { PathData } from '../../geometry/path/path-data.js';
import { Transform } from '../../geometry/transform.js';
import { DrawOp, type Label, OpKind, type PlacedImage } from './draw-op.js';
import { AS_BOX, AS_OBJECT, type Page } from './page.js';

export function readFrame(n: Float64Array, frame: number, out: Transform): void {
  const at = frame >>> 1;
  out.set(n[at], n[at + 1], n[at + 2], n[at + 3], n[at + 4], n[at + 5]);
  if (frame & 1) out.pin = { x: { hi: n[at + 6], lo: n[at + 8] }, y: { hi: n[at + 7], lo: n[at + 9] } };
  else {
    out.eLow = n[at + 6];
    out.fLow = n[at + 7];
  }
}

/** Decodes a page's slots, one at a time, into its own fields. What the last slot had too is not read again. */
export class OpReader extends DrawOp {
  /** Changes whenever `transform` may have. */
  transformVersion = 0;
  #page: Page | undefined;
  #frame = -1;
  #pathAt = -1;
  readonly #inUserSpace = { data: new PathData() };
  readonly #inOwnFrame = { data: this.#inUserSpace.data, frame: new Transform() };

  read(page: Page, slot: number): this {
    const isOwnBox = page.starts[slot] === AS_BOX;
    const n = isOwnBox ? page.boxes : page.numbers;
    const at = isOwnBox ? 4 * slot : page.starts[slot];
    const kind: OpKind = page.kinds[slot];
    if (page !== this.#page) {
      this.#page = page;
      this.#frame = this.#pathAt = -1;
    }
    if (page.frames[slot] !== this.#frame) {
      this.#frame = page.frames[slot];
      this.transformVersion++;
      readFrame(page.numbers, this.#frame, this.transform);
    }
    this.kind = kind;
    this.style = page.styleOf(slot);
    this.paint = page.paints.values[page.paintIds[slot]];
    this.tag = page.tagOf(slot);
    if (kind >= OpKind.Fill) this.path = this.#readPath(page, at);
    else {
      this.x = n[at];
      this.y = n[at + 1];
      this.width = n[at + 2];
      this.height = n[at + 3];
      if (kind >= OpKind.FillText) this.#readObject(page.objectOf(slot));
    }
    return this;
  }

  #readObject(object: unknown): void {
    if (this.isText) this.text = object as string;
    else if (this.kind === OpKind.Image) this.image = object as PlacedImage;
    else if (this.kind === OpKind.Label) this.label = object as Label;
    else this.placed = object as object;
  }

  #readPath({ numbers: n, verbs, objects }: Page, at: number): Shape | Path2D {
    if (n[at] === AS_OBJECT) return objects[n[at + 1]] as Shape | Path2D;
    if (at !== this.#pathAt) {
      const { data } = this.#inUserSpace;
      this.#pathAt = at;
      data.clear();
      data.append(verbs, n[at], n[at] + n[at + 1], n, at + 3);
    }
    if (n[at + 2] === this.#frame) return this.#inUserSpace;
    readFrame(n, n[at + 2], this.#inOwnFrame.frame);
    return this.#inOwnFrame;
  }
}
