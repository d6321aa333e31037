import { addEllipse, addFillet, addRoundRect } from '../../geometry/path/arcs.js';
import type { PathData } from '../../geometry/path/path-data.js';
import { allFinite } from '../../geometry/scalar.js';
import { cornerRadii, negativeRadius, toRadii, tooFew } from './arguments.js';

/** The key of the method that gives the path to write to. */
export const writablePath = Symbol();

/**
 * The methods that contexts and paths share. As in the browser, `+` converts each argument,
 * and a call with one that is not finite does nothing.
 */
export abstract class PathMembers implements CanvasPath {
  /** @internal */
  abstract [writablePath](): PathData;

  closePath(): void {
    this[writablePath]().closePath();
  }

  moveTo(x: number, y: number): void {
    if (arguments.length < 2) throw tooFew('moveTo', 2, arguments.length);
    if (allFinite((x = +x), (y = +y))) this[writablePath]().moveTo(x, y);
  }

  lineTo(x: number, y: number): void {
    if (arguments.length < 2) throw tooFew('lineTo', 2, arguments.length);
    if (allFinite((x = +x), (y = +y))) this[writablePath]().lineTo(x, y);
  }

  quadraticCurveTo(x1: number, y1: number, x: number, y: number): void {
    if (arguments.length < 4) throw tooFew('quadraticCurveTo', 4, arguments.length);
    if (allFinite((x1 = +x1), (y1 = +y1), (x = +x), (y = +y))) this[writablePath]().quadraticCurveTo(x1, y1, x, y);
  }

  bezierCurveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    if (arguments.length < 6) throw tooFew('bezierCurveTo', 6, arguments.length);
    if (!allFinite((x1 = +x1), (y1 = +y1), (x2 = +x2), (y2 = +y2), (x = +x), (y = +y))) return;
    this[writablePath]().bezierCurveTo(x1, y1, x2, y2, x, y);
  }

  rect(x: number, y: number, width: number, height: number): void {
    if (arguments.length < 4) throw tooFew('rect', 4, arguments.length);
    if (allFinite((x = +x), (y = +y), (width = +width), (height = +height)))
      this[writablePath]().rect(x, y, width, height);
  }

  roundRect(
    x: number,
    y: number,
    width: number,
    height: number,
    radii: number | DOMPointInit | Iterable<number | DOMPointInit> = 0,
  ): void {
    if (arguments.length < 4) throw tooFew('roundRect', 4, arguments.length);
    const isFinite = allFinite((x = +x), (y = +y), (width = +width), (height = +height));
    const given = toRadii(radii);
    const corners = isFinite && cornerRadii(given);
    if (corners) addRoundRect(this[writablePath](), x, y, width, height, corners);
  }

  arcTo(x1: number, y1: number, x2: number, y2: number, radius: number): void {
    if (arguments.length < 5) throw tooFew('arcTo', 5, arguments.length);
    if (!allFinite((x1 = +x1), (y1 = +y1), (x2 = +x2), (y2 = +y2), (radius = +radius))) return;
    if (radius < 0) throw negativeRadius('arcTo', radius);
    addFillet(this[writablePath](), x1, y1, x2, y2, radius);
  }

  arc(x: number, y: number, radius: number, start: number, end: number, counterclockwise = false): void {
    if (arguments.length < 5) throw tooFew('arc', 5, arguments.length);
    if (!allFinite((x = +x), (y = +y), (radius = +radius), (start = +start), (end = +end))) return;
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
    const isSized = allFinite((x = +x), (y = +y), (radiusX = +radiusX), (radiusY = +radiusY));
    if (!allFinite((rotation = +rotation), (start = +start), (end = +end)) || !isSized) return;
    if (radiusX < 0 || radiusY < 0) throw negativeRadius('ellipse', Math.min(radiusX, radiusY));
    addEllipse(this[writablePath](), x, y, radiusX, radiusY, rotation, start, end, counterclockwise);
  }
}
