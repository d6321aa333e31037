/** An axis-aligned box. A new one is empty. */
export class Box {
  constructor(
    public left = Infinity,
    public top = Infinity,
    public right = -Infinity,
    public bottom = -Infinity,
  ) {}

  get width(): number {
    return this.right - this.left;
  }

  get height(): number {
    return this.bottom - this.top;
  }

  get centerX(): number {
    return this.left / 2 + this.right / 2;
  }

  get centerY(): number {
    return this.top / 2 + this.bottom / 2;
  }

  get hasArea(): boolean {
    return this.right > this.left && this.bottom > this.top;
  }

  set(left: number, top: number, right: number, bottom: number): this {
    this.left = left;
    this.top = top;
    this.right = right;
    this.bottom = bottom;
    return this;
  }

  clear(): this {
    return this.set(Infinity, Infinity, -Infinity, -Infinity);
  }

  include(x: number, y: number): this {
    if (x < this.left) this.left = x;
    if (x > this.right) this.right = x;
    if (y < this.top) this.top = y;
    if (y > this.bottom) this.bottom = y;
    return this;
  }

  includeBox(other: Box): this {
    return other.left > other.right ? this : this.include(other.left, other.top).include(other.right, other.bottom);
  }

  grown(x: number, y = x): Box {
    return new Box(this.left - x, this.top - y, this.right + x, this.bottom + y);
  }

  /** Whether `other` comes within `margin` of this box. */
  touches(other: Box, margin = 0): boolean {
    return (
      other.left - margin <= this.right &&
      other.right + margin >= this.left &&
      other.top - margin <= this.bottom &&
      other.bottom + margin >= this.top
    );
  }

  holds(other: Box): boolean {
    return other.left >= this.left && other.right <= this.right && other.top >= this.top && other.bottom <= this.bottom;
  }

  /** What lies in both boxes. Its width or height is negative if nothing does. */
  within(other: Box): Box {
    const { left, top, right, bottom } = other;
    return new Box(
      Math.max(this.left, left),
      Math.max(this.top, top),
      Math.min(this.right, right),
      Math.min(this.bottom, bottom),
    );
  }

  /** The least box round this one whose sides lie at multiples of `step`. */
  roundedOut(step = 1): Box {
    const down = (value: number): number => Math.floor(value / step) * step;
    return new Box(down(this.left), down(this.top), -down(-this.right), -down(-this.bottom));
  }

  moved(x: number, y: number): Box {
    return new Box(this.left + x, this.top + y, this.right + x, this.bottom + y);
  }

  /** The Cohen-Sutherland outcode: one bit for each side that the point lies beyond. Points that share a bit miss the box. */
  outcode(x: number, y: number): number {
    return (x < this.left ? 1 : x > this.right ? 2 : 0) | (y < this.top ? 4 : y > this.bottom ? 8 : 0);
  }

  corners(): [x: number, y: number][] {
    const { left, top, right, bottom } = this;
    return [
      [left, top],
      [right, top],
      [right, bottom],
      [left, bottom],
    ];
  }
}
