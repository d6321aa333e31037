export type { LabelOptions } from '../../picture/labels/read-label.js';
export type { PickAllOptions, PickOptions, PictureHit } from '../../picture/pick/picker.js';
export { Picture, type PictureOptions } from '../../picture/picture.js';
export type { PictureContext } from '../../picture/picture-context.js';
export type { PictureStyle, PictureStyleInit, StyleMatrix } from '../../picture/style/style.js';
export { PictureLayer, type PictureLayerOptions } from '../picture-layer.js';
