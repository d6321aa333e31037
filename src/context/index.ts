export {
  offsetFrom,
  type Point,
  type PointInit,
  type Rect,
  type RectInit,
  type View,
  type ViewInit,
} from '../camera/view.js';
export type { Coordinate } from '../geometry/number-text.js';
export type { PathPoint } from '../geometry/path/nearest-point.js';
export type { AxisScales, FarContext } from './api/far-context.js';
export { FarPath2D } from './api/far-path.js';
export type { PathBuilder } from './api/path-builder.js';
export { far, type Surface, type SurfaceOptions } from './far.js';
export type { StrokeUnits } from './groups.js';
export type { CanvasLike } from './host.js';
