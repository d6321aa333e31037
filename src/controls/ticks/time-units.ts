// Lengths of time, in nanoseconds.
import { floorDivide } from './ticks.js';

export const [MICROSECOND, MILLISECOND, SECOND, MINUTE, HOUR, DAY] = [1e3, 1e6, 1e9, 6e10, 3.6e12, 8.64e13];
export const MONTH = 30.44 * DAY;
export const YEAR = 12 * MONTH;

/** The power of ten of each unit that a world may have, in nanoseconds. */
export const TIME_UNITS = { ns: 0, µs: 3, us: 3, ms: 6, s: 9 };

export const millisecondOf = (nanoseconds: bigint): number => Number(floorDivide(nanoseconds, BigInt(MILLISECOND)));

export const nanosecondsOf = (milliseconds: number): bigint => BigInt(milliseconds) * BigInt(MILLISECOND);
