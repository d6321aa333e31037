// The classic script: everything, under the global `FarCanvas`.
export * from './index.js';
export * from './layers/index.js';
export * from './svg/index.js';
export * from './controls/index.js';
