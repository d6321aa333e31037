export { ImageLayer, type ImageLayerOptions, type ImageSource } from '../image-layer.js';
export type { PlaceOptions } from '../layer-origin.js';
