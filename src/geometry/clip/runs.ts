import type { Curve } from '../path/curve.js';

/** A range of t. */
export type Span = [from: number, to: number];

/** Adds a span that starts no earlier than those before it, joining it to the last where they meet. */
export function addSpan(spans: Span[], from: number, to: number): void {
  const last = spans.at(-1);
  if (last && from <= last[1]) {
    last[0] = Math.min(last[0], from);
    last[1] = Math.max(last[1], to);
  } else spans.push([from, to]);
}

/** Receives the unbroken runs of a stroke that may show. */
export interface RunSink {
  /** The ranges of a curve, in order, whose stroke may show. */
  spans(curve: Curve): Span[];
  /**
   * @param isFirst The run starts where its subpath does.
   * @param hasCap The stroke really starts here, and was not just cut.
   */
  begin(isFirst: boolean, hasCap: boolean): void;
  draw(curve: Curve, from: number, to: number): void;
  end(hasCap: boolean): void;
  /** The subpath is over. A run that has not ended reaches its last point. */
  endSubpath(isClosed: boolean): void;
}
