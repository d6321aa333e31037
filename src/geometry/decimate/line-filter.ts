import type { EllipticArc, PathSink } from '../path/sink.js';

/** A sink that holds back lines, to pass on fewer. All other segments go through as they are. */
export abstract class LineFilter implements PathSink {
  constructor(protected readonly out: PathSink) {}

  abstract lineTo(x: number, y: number): void;

  /** Sends what is held back, up to the last point given. The next line starts afresh. */
  protected abstract flush(): void;

  moveTo(x: number, y: number): void {
    this.flush();
    this.out.moveTo(x, y);
  }

  quadraticCurveTo(x1: number, y1: number, x: number, y: number): void {
    this.flush();
    this.out.quadraticCurveTo(x1, y1, x, y);
  }

  bezierCurveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    this.flush();
    this.out.bezierCurveTo(x1, y1, x2, y2, x, y);
  }

  arc(arc: EllipticArc, beginsSubpath: boolean): void {
    this.flush();
    this.out.arc(arc, beginsSubpath);
  }

  closePath(): void {
    this.flush();
    this.out.closePath();
  }

  finish(): void {
    this.flush();
    this.out.finish?.();
  }
}
