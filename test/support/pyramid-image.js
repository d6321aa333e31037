/** The colour of each pixel of the test pyramids: one that is off by a pixel, or by a tile, is plainly wrong. */
export const colorAt = (x, y) => [(x * 37) % 251, (y * 53) % 241, ((x >> 4) * 13 + (y >> 4) * 29) % 256];
