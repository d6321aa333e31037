export * from './entries/document-frame.js';
export * from './entries/history.js';
export * from './entries/image.js';
export * from './entries/picture.js';
export * from './entries/raster.js';
export * from './entries/stack.js';
export * from './entries/tiles.js';
export * from './entries/webgl.js';
