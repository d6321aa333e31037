// The formats that a page without a bundler fetches only when a descriptor needs one.
export { iiifFields, iiifSource } from '../iiif-image.js';
export { tileJsonSource } from '../tile-json.js';
export { tileMapSource } from '../tile-map.js';
export { zoomifySource } from '../zoomify.js';
