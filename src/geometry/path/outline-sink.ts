import { SegmentSink } from './segment-sink.js';

/** A sink that sees a shape's whole outline: for a fill, also the lines that close its open subpaths. */
export abstract class OutlineSink extends SegmentSink {
  #hasBegun = false;

  constructor(readonly isFilled: boolean) {
    super();
  }

  /** The sink still stands at the start of the line. */
  protected abstract side(x: number, y: number): void;

  protected line(x: number, y: number): void {
    this.#hasBegun = true;
    this.side(x, y);
  }

  protected endSubpath(): void {
    if (this.isFilled && this.#hasBegun) this.side(this.startX, this.startY);
    this.#hasBegun = false;
  }
}
