/** Takes the share of the time that has passed, 0 to 1, and gives the share of the way. */
export type Easing = (time: number) => number;

/** Keeps one speed. */
export const linear: Easing = (time) => time;

/** Starts fast, and slows down. */
export const easeOut: Easing = (time) => 1 - (1 - time) ** 3;

/** Starts and ends slowly. */
export const easeInOut: Easing = (time) => (1 - Math.cos(Math.PI * time)) / 2;
