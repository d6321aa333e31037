export { toSVG } from './to-svg.js';
