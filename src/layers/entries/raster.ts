export { Brush } from '../raster/brush.js';
export { type BrushOptions, RasterLayer, type RasterLayerOptions, type Stroke } from '../raster/raster-layer.js';
