/** The most bitmap pixels that every browser allows (iOS is the tightest), in all and along a side. */
export const MAX_PIXELS = 4096 * 4096;
export const MAX_SIDE = 16_384;

/** The most states that a far context saves. */
export const MAX_SAVE_DEPTH = 100_000;
