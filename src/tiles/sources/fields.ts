// Reads the fields of a descriptor, which may hold anything.
import { refusal } from '../../errors/refusal.js';

/** Pixels along a side: of an image in a descriptor, and of a tile. */
export const MAX_IMAGE_SIDE = 1e12;
export const MAX_TILE_SIDE = 16_384;
export const DEEPEST_LEVEL = 200;
export const MAX_LEVELS = 256;

export type Fields = Readonly<Record<string, unknown>>;

/** No fields, for what is not an object. */
export const fieldsOf = (value: unknown): Fields => (typeof value === 'object' && value ? (value as Fields) : {});

/** The items of a field that may hold a list, one item or none. */
export const oneOrMore = (value: unknown): unknown[] => [value ?? []].flat();

/** The text in some fields, joined for a pattern to search. */
export function wordsOf(...values: unknown[]): string {
  return values
    .flat(2)
    .filter((value) => typeof value === 'string')
    .join(' ');
}

function required(value: unknown, name: string): unknown {
  if (value === undefined || value === null) throw new TypeError(`${name} is missing`);
  return value;
}

function toNumber(value: unknown): number {
  const isNumeric =
    typeof value === 'number' || typeof value === 'bigint' || (typeof value === 'string' && /\d/.test(value));
  return isNumeric ? Number(value) : NaN;
}

/** A whole number within limits, perhaps given as text. */
export function readWhole(value: unknown, name: string, min: number, max: number): number {
  const number = toNumber(required(value, name));
  if (!Number.isInteger(number) && Math.abs(number) !== Infinity) throw refusal(name, value, 'is not a whole number');
  if (number < min || number > max) throw refusal(name, value, `must lie between ${min} and ${max}`, RangeError);
  return number;
}

export const readImageSide = (value: unknown, name: string): number => readWhole(value, name, 1, MAX_IMAGE_SIDE);
export const readTileSide = (value: unknown, name: string): number => readWhole(value, name, 1, MAX_TILE_SIDE);

export function readFinite(value: unknown, name: string): number {
  const number = toNumber(required(value, name));
  if (Number.isFinite(number)) return number;
  throw refusal(name, value, 'is not a number');
}

export function readText(value: unknown, name: string): string {
  if (typeof required(value, name) === 'string') return (value as string).trim();
  throw refusal(name, value, 'is not text');
}

/** A file's extension, without its dot. */
export function readExtension(value: unknown, name: string): string {
  const extension = /^\.?(\w{1,8})$/.exec(readText(value, name))?.[1];
  if (extension) return extension;
  throw refusal(name, value, 'is not a file extension');
}

/** An empty list for a field that is missing. */
export function readList(value: unknown, name: string, limit = MAX_LEVELS): unknown[] {
  if (value === undefined || value === null) return [];
  if (!Array.isArray(value)) throw refusal(name, value, 'is not a list');
  if (value.length > limit) throw refusal(name, value, `has more than ${limit} items`, RangeError);
  return value;
}
