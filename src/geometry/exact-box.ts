import { Box } from './box.js';
import { exact, type Exact, subtract } from './exact.js';

const isLess = (a: Exact, b: Exact): boolean => a.hi < b.hi || (a.hi === b.hi && a.lo < b.lo);
const least = (a: Exact, b: Exact): Exact => (isLess(b, a) ? b : a);
const most = (a: Exact, b: Exact): Exact => (isLess(a, b) ? b : a);

/** A box whose sides keep about 32 digits. It never changes. */
export class ExactBox {
  static readonly EMPTY = new ExactBox(exact(Infinity), exact(Infinity), exact(-Infinity), exact(-Infinity));

  constructor(
    readonly x: Exact,
    readonly y: Exact,
    readonly right: Exact,
    readonly bottom: Exact,
  ) {}

  /** @param box Measured from (x, y). */
  static of({ left, top, right, bottom }: Box, x = 0, y = 0): ExactBox {
    return new ExactBox(exact(x, left), exact(y, top), exact(x, right), exact(y, bottom));
  }

  get isEmpty(): boolean {
    return isLess(this.right, this.x) || isLess(this.bottom, this.y);
  }

  get width(): number {
    return subtract(this.right, this.x).hi;
  }

  get height(): number {
    return subtract(this.bottom, this.y).hi;
  }

  /** The reverse of `of`. */
  measuredFrom(x: number, y: number): Box {
    const offset = (side: Exact, origin: number): number => subtract(side, exact(origin)).hi;
    return new Box(offset(this.x, x), offset(this.y, y), offset(this.right, x), offset(this.bottom, y));
  }

  holds({ x, y, right, bottom }: ExactBox): boolean {
    return !(isLess(x, this.x) || isLess(y, this.y) || isLess(this.right, right) || isLess(this.bottom, bottom));
  }

  union({ x, y, right, bottom }: ExactBox): ExactBox {
    return new ExactBox(least(this.x, x), least(this.y, y), most(this.right, right), most(this.bottom, bottom));
  }

  within({ x, y, right, bottom }: ExactBox): ExactBox {
    return new ExactBox(most(this.x, x), most(this.y, y), least(this.right, right), least(this.bottom, bottom));
  }
}
