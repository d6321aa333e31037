import { addEllipse, addFillet, addRoundRect } from '../../geometry/path/arcs.js';
import type { PathData } from '../../geometry/path/path-data.js';
import { allFinite } from '../../geometry/scalar.js';
import { cornerRadii, negativeRadius, toDouble, toRadii, tooFew } from './arguments.js';

/** The key of the method that gives the path to write to. */
export const writablePath = Symbol();

/**
 * The methods that contexts and paths share. As in the browser, each argument is converted, and a call with one that is
 * not finite does nothing. It is exported only as a type.
 */
export abstract class PathBuilder implements CanvasPath {
  /** @internal */
  abstract [writablePath](): PathData;

  closePath(): void {
    this[writablePath]().closePath();
  }

  moveTo(x: number, y: number): void {
    if (arguments.length < 2) throw tooFew('moveTo', 2, arguments.length);
    x = toDouble(x);
    y = toDouble(y);
    if (allFinite(x, y)) this[writablePath]().moveTo(x, y);
  }

  lineTo(x: number, y: number): void {
    if (arguments.length < 2) throw tooFew('lineTo', 2, arguments.length);
    x = toDouble(x);
    y = toDouble(y);
    if (allFinite(x, y)) this[writablePath]().lineTo(x, y);
  }

  quadraticCurveTo(x1: number, y1: number, x: number, y: number): void {
    if (arguments.length < 4) throw tooFew('quadraticCurveTo', 4, arguments.length);
    x1 = toDouble(x1);
    y1 = toDouble(y1);
    x = toDouble(x);
    y = toDouble(y);
    if (allFinite(x1, y1, x, y)) this[writablePath]().quadraticCurveTo(x1, y1, x, y);
  }

  bezierCurveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    if (arguments.length < 6) throw tooFew('bezierCurveTo', 6, arguments.length);
    x1 = toDouble(x1);
    y1 = toDouble(y1);
    x2 = toDouble(x2);
    y2 = toDouble(y2);
    x = toDouble(x);
    y = toDouble(y);
    if (!allFinite(x1, y1, x2, y2, x, y)) return;
    this[writablePath]().bezierCurveTo(x1, y1, x2, y2, x, y);
  }

  rect(x: number, y: number, width: number, height: number): void {
    if (arguments.length < 4) throw tooFew('rect', 4, arguments.length);
    x = toDouble(x);
    y = toDouble(y);
    width = toDouble(width);
    height = toDouble(height);
    if (allFinite(x, y, width, height)) this[writablePath]().rect(x, y, width, height);
  }

  roundRect(
    x: number,
    y: number,
    width: number,
    height: number,
    radii: number | DOMPointInit | Iterable<number | DOMPointInit> = 0,
  ): void {
    if (arguments.length < 4) throw tooFew('roundRect', 4, arguments.length);
    x = toDouble(x);
    y = toDouble(y);
    width = toDouble(width);
    height = toDouble(height);
    const isFinite = allFinite(x, y, width, height);
    const given = toRadii(radii);
    const corners = isFinite && cornerRadii(given);
    if (corners) addRoundRect(this[writablePath](), x, y, width, height, corners);
  }

  arcTo(x1: number, y1: number, x2: number, y2: number, radius: number): void {
    if (arguments.length < 5) throw tooFew('arcTo', 5, arguments.length);
    x1 = toDouble(x1);
    y1 = toDouble(y1);
    x2 = toDouble(x2);
    y2 = toDouble(y2);
    radius = toDouble(radius);
    if (!allFinite(x1, y1, x2, y2, radius)) return;
    if (radius < 0) throw negativeRadius('arcTo', radius);
    addFillet(this[writablePath](), x1, y1, x2, y2, radius);
  }

  arc(x: number, y: number, radius: number, start: number, end: number, counterclockwise = false): void {
    if (arguments.length < 5) throw tooFew('arc', 5, arguments.length);
    x = toDouble(x);
    y = toDouble(y);
    radius = toDouble(radius);
    start = toDouble(start);
    end = toDouble(end);
    if (!allFinite(x, y, radius, start, end)) return;
    if (radius < 0) throw negativeRadius('arc', radius);
    addEllipse(this[writablePath](), x, y, radius, radius, 0, start, end, counterclockwise);
  }

  ellipse(
    x: number,
    y: number,
    radiusX: number,
    radiusY: number,
    rotation: number,
    start: number,
    end: number,
    counterclockwise = false,
  ): void {
    if (arguments.length < 7) throw tooFew('ellipse', 7, arguments.length);
    x = toDouble(x);
    y = toDouble(y);
    radiusX = toDouble(radiusX);
    radiusY = toDouble(radiusY);
    rotation = toDouble(rotation);
    start = toDouble(start);
    end = toDouble(end);
    const isSized = allFinite(x, y, radiusX, radiusY);
    if (!allFinite(rotation, start, end) || !isSized) return;
    if (radiusX < 0 || radiusY < 0) throw negativeRadius('ellipse', Math.min(radiusX, radiusY));
    addEllipse(this[writablePath](), x, y, radiusX, radiusY, rotation, start, end, counterclockwise);
  }
}
