export type { Command } from '../history.js';
export { Layer, type LayerOptions } from '../layer.js';
export { type LayerHit, LayerStack, type LayerStackOptions } from '../layer-stack.js';
