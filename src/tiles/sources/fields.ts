import { refusal } from '../../errors/refusal.js';

/** Pixels along a side: of an image in a descriptor, and of a tile. */
export const MAX_IMAGE_SIDE = 1e12;
export const MAX_TILE_SIDE = 16_384;

/** A whole number within limits, perhaps given as text. */
export function readWhole(value: unknown, name: string, min: number, max: number): number {
  if (value === undefined || value === null) throw new TypeError(`${name} is missing`);
  const isNumeric =
    typeof value === 'number' || typeof value === 'bigint' || (typeof value === 'string' && /\d/.test(value));
  const number = isNumeric ? Number(value) : NaN;
  if (!Number.isInteger(number) && Math.abs(number) !== Infinity) throw refusal(name, value, 'is not a whole number');
  if (number < min || number > max) throw refusal(name, value, `must lie between ${min} and ${max}`, RangeError);
  return number;
}
