export { documentFrame, type DocumentFrameOptions, type DocumentFramePart } from '../document-frame.js';
