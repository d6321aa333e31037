export { offsetFrom, type Point, type PointInit, type Rect, type View, type ViewInit } from '../camera/view.js';
export type { Coordinate } from '../geometry/number-text.js';
export type { PathPoint } from '../geometry/path/nearest-point.js';
export type { FarContext } from './api/far-context.js';
export { FarPath2D } from './api/far-path.js';
export { far, type Surface, type SurfaceOptions } from './far.js';
