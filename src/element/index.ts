export type { ScreenPoint } from '../camera/camera.js';
export { easeInOut, easeOut, type Easing, linear } from '../camera/easing.js';
export type { DrawDetail, FarCanvasEventMap, Source, SwipeDetail, TapDetail, ViewDetail } from './events.js';
export type { Plugin } from './extensions.js';
export { FarAnchorElement } from './far-anchor-element.js';
export { FarCanvasElement } from './far-canvas-element.js';
export type { Pass, PassInit } from './passes.js';
export type { RectInit } from './readers.js';
export type { FitOptions, FlightTarget, MoveOptions, ZoomOptions } from './view/move-options.js';
