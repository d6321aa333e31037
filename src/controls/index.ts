export * from './buttons/index.js';
export type { Control } from './control.js';
export * from './crosshair/index.js';
export * from './grid/index.js';
export * from './minimap/index.js';
export * from './ruler/index.js';
export * from './scale-bar/index.js';
export * from './selection/index.js';
export * from './tiles/index.js';
