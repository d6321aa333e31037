export type { ScreenPoint, ZoomAxis } from '../camera/camera.js';
export { easeInOut, easeOut, type Easing, linear } from '../camera/easing.js';
export type { FitMode } from '../camera/fit.js';
export type { Inset, Padding } from '../camera/screen.js';
export type { RectInit } from '../camera/view.js';
export type { BoxZoomKey, FilteredEvent, ModifierKey, PanButton, TapAction } from '../input/intents.js';
export type { OptionProperties, Settable } from './attributes/option-properties.js';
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
export type { Pass, PassInit, PassPhase } from './frames/passes.js';
export type { FitOptions, FlightTarget, MoveOptions, RangeInit, ViewTarget, ZoomOptions } from './view/move-options.js';
