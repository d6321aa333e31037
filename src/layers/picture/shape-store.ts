import Flatbush from 'flatbush';
import type { Box } from '../../geometry/box.js';
import type { Action, Scope, Style } from './shape.js';

/** Shapes in a page. Pages never grow or move, so there is no slack: a rectangle takes 48 bytes here and 39 in the index. */
const PAGE_SIZE = 1024;
/** Shapes that may wait outside the index, to be tested one by one. */
const MOST_UNINDEXED = 64;
/** An index this large is never merged into another, so adding a shape never rebuilds much. */
const FINAL_SIZE = 2 ** 15;

const MAX_SHAPES = 50_000_000;

class Page {
  /** x, y, width and height in user space. */
  readonly boxes = new Float64Array(4 * PAGE_SIZE);
  readonly actions = Array<Action>(PAGE_SIZE);
  readonly scopes = Array<Scope>(PAGE_SIZE);
  readonly styles = Array<Style>(PAGE_SIZE);
  readonly tags = Array<unknown>(PAGE_SIZE);
}

/** One shape, read out of the store. The object is reused. */
export interface Shape {
  action: Action;
  scope: Scope;
  style: Style;
  tag: unknown;
  x: number;
  y: number;
  width: number;
  height: number;
}

const TOO_MANY = Symbol();

/** Shapes in painting order, with spatial indexes over runs of them. */
export class ShapeStore {
  length = 0;
  readonly #pages: Page[] = [];
  readonly #indexes: { first: number; tree: Flatbush }[] = [];
  #indexed = 0;
  readonly #reachOf: (shape: Shape) => Box;
  readonly #shape = {} as Shape;

  /** @param reachOf The box in which a shape can change pixels. */
  constructor(reachOf: (shape: Shape) => Box) {
    this.#reachOf = reachOf;
  }

  add({ action, scope, style, tag, x, y, width, height }: Shape): void {
    if (this.length === MAX_SHAPES) throw new RangeError(`A picture holds at most ${MAX_SHAPES} shapes`);
    const at = this.length++ % PAGE_SIZE;
    if (at === 0) this.#pages.push(new Page());
    const { boxes, actions, scopes, styles, tags } = this.#pages.at(-1)!;
    boxes[4 * at] = x;
    boxes[4 * at + 1] = y;
    boxes[4 * at + 2] = width;
    boxes[4 * at + 3] = height;
    actions[at] = action;
    scopes[at] = scope;
    styles[at] = style;
    tags[at] = tag;
  }

  get(id: number): Shape {
    const page = this.#pages[Math.floor(id / PAGE_SIZE)];
    const at = id % PAGE_SIZE;
    const shape = this.#shape;
    shape.x = page.boxes[4 * at];
    shape.y = page.boxes[4 * at + 1];
    shape.width = page.boxes[4 * at + 2];
    shape.height = page.boxes[4 * at + 3];
    shape.action = page.actions[at];
    shape.scope = page.scopes[at];
    shape.style = page.styles[at];
    shape.tag = page.tags[at];
    return shape;
  }

  /** The shapes that reach into `box`, in painting order. @returns Nothing if there are more than `limit`. */
  search(box: Box, limit = Infinity): Uint32Array | undefined {
    this.#extendIndex();
    const found: number[] = [];
    try {
      for (const { first, tree } of this.#indexes) {
        tree.search(box.left, box.top, box.right, box.bottom, (id) => {
          // Flatbush has no other way to stop early.
          if (found.push(first + id) > limit) throw TOO_MANY;
          return false;
        });
      }
    } catch (error) {
      if (error === TOO_MANY) return undefined;
      throw error;
    }
    for (let id = this.#indexed; id < this.length; id++) if (box.touches(this.#reachOf(this.get(id)))) found.push(id);
    return Uint32Array.from(found).sort();
  }

  #extendIndex(): void {
    if (this.length - this.#indexed <= MOST_UNINDEXED) return;
    let first = this.#indexed;
    // Merging indexes of like size keeps their number logarithmic.
    for (
      let last;
      (last = this.#indexes.at(-1)) && last.tree.numItems < Math.min(FINAL_SIZE, 2 * (this.length - first));
    ) {
      ({ first } = this.#indexes.pop()!);
    }
    const tree = new Flatbush(this.length - first);
    for (let id = first; id < this.length; id++) {
      const { left, top, right, bottom } = this.#reachOf(this.get(id));
      tree.add(left, top, right, bottom);
    }
    tree.finish();
    this.#indexes.push({ first, tree });
    this.#indexed = this.length;
  }
}
