export type { ScreenPoint } from '../camera/camera.js';
export { easeInOut, easeOut, type Easing, linear } from '../camera/easing.js';
export type { RectInit } from '../camera/view.js';
export type {
  ClaimOptions,
  DrawDetail,
  FarCanvasEventMap,
  GrabDetail,
  GrabEndDetail,
  HoverDetail,
  PressDetail,
  Source,
  SwipeDetail,
  TapDetail,
  ViewDetail,
} from './events.js';
export { FarAnchorElement } from './far-anchor-element.js';
export { FarCanvasElement, type Plugin } from './far-canvas-element.js';
export type { BlobOptions, ExportOptions } from './frames/export-plan.js';
export type { Pass, PassInit } from './frames/passes.js';
export type { FitOptions, FlightTarget, MoveOptions, RangeInit, ViewTarget, ZoomOptions } from './view/move-options.js';
