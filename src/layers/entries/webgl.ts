export { type WebGLFrame, WebGLLayer, type WebGLLayerOptions } from '../webgl-layer.js';
