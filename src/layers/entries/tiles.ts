export type { TileImage } from '../../tiles/loading/images.js';
export type { NetworkOptions, TileFetch } from '../../tiles/loading/network.js';
export type { TileGridOptions } from '../../tiles/sources/grid.js';
export type { TileAddress } from '../../tiles/sources/source.js';
export type { PlaceOptions } from '../layer-origin.js';
export { type TileError, TileLayer, type TileLayerOptions, type TileLoadOptions } from '../tiles/tile-layer.js';
