import type { Shape } from '../../context/internal.js';
import { add, exact } from '../../geometry/exact.js';
import { addEllipse } from '../../geometry/path/arcs.js';
import { PathData } from '../../geometry/path/path-data.js';
import { TURN } from '../../geometry/scalar.js';
import { Transform } from '../../geometry/transform.js';
import { DrawOp, type Label, OpKind, type PlacedImage } from './draw-op.js';
import { DOT_UNIT, Form } from './forms.js';
import { PINNED, PINNED_AT_BOX } from './geometry-store.js';
import type { Page } from './page.js';

/** Reads the transform of a slot, or another frame that it uses. */
export function readFrame(page: Page, slot: number, out: Transform, frame = page.frames[slot]): Transform {
  const { numbers: n, boxes, extent } = page;
  const at = frame >>> 2;
  out.set(n[at], n[at + 1], n[at + 2], n[at + 3], n[at + 4], n[at + 5]);
  if (frame & PINNED_AT_BOX)
    out.pin = {
      x: add(exact(extent.originX), { hi: boxes[4 * slot], lo: boxes[4 * slot + 2] }),
      y: add(exact(extent.originY), { hi: boxes[4 * slot + 1], lo: boxes[4 * slot + 3] }),
    };
  else if (frame & PINNED) out.pin = { x: { hi: n[at + 6], lo: n[at + 8] }, y: { hi: n[at + 7], lo: n[at + 9] } };
  else {
    out.eLow = n[at + 6];
    out.fLow = n[at + 7];
  }
  return out;
}

/** Decodes a page's slots, one at a time, into its own fields. What the last slot had too is not read again. */
export class OpReader extends DrawOp {
  /** Changes whenever `transform` may have. */
  transformVersion = 0;
  #page: Page | undefined;
  #frame = -1;
  #pathAt = -1;
  #pathForm = Form.Path;
  readonly #inUserSpace = { data: new PathData() };
  readonly #inOwnFrame = { data: this.#inUserSpace.data, frame: new Transform() };

  read(page: Page, slot: number): this {
    const form: Form = page.forms[slot];
    const n = form === Form.OwnBox ? page.boxes : page.numbers;
    const at = form === Form.OwnBox ? 4 * slot : page.starts[slot];
    const kind: OpKind = page.kinds[slot];
    if (page !== this.#page) {
      this.#page = page;
      this.#frame = this.#pathAt = -1;
    }
    if (page.frames[slot] !== this.#frame || this.#frame & PINNED_AT_BOX) {
      this.#frame = page.frames[slot];
      this.transformVersion++;
      readFrame(page, slot, this.transform);
    }
    this.kind = kind;
    this.style = page.styleOf(slot);
    this.paint = page.paints.values[page.paintIds[slot]];
    this.tag = page.tagOf(slot);
    if (kind >= OpKind.Fill) this.path = page.objectPathOf(slot) ?? this.#readPath(page, slot, form, at);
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

  #readPath(page: Page, slot: number, form: Form, at: number): Shape {
    const { numbers: n, verbs } = page;
    if (at !== this.#pathAt || form !== this.#pathForm) {
      const { data } = this.#inUserSpace;
      this.#pathAt = at;
      this.#pathForm = form;
      data.clear();
      if (form === Form.Box) data.rect(n[at], n[at + 1], n[at + 2], n[at + 3]);
      else if (form === Form.Disc) addEllipse(data, n[at], n[at + 1], n[at + 2], n[at + 2], 0, 0, TURN, false);
      else if (form === Form.Dot) addEllipse(data, 0, 0, at * DOT_UNIT, at * DOT_UNIT, 0, 0, TURN, false);
      else if (form === Form.Segment) {
        data.moveTo(n[at], n[at + 1]);
        data.lineTo(n[at + 2], n[at + 3]);
      } else data.append(verbs, n[at], n[at] + n[at + 1], n, at + 3);
    }
    if (form < Form.Path || n[at + 2] === this.#frame) return this.#inUserSpace;
    readFrame(page, slot, this.#inOwnFrame.frame, n[at + 2]);
    return this.#inOwnFrame;
  }
}
