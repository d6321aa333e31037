import { fromDecimal } from './decimal.js';
import { exact, type Exact } from './exact.js';
import { refusal } from '../errors/refusal.js';

/** A `number`, a `bigint`, or decimal text such as `'20037508.25'`, `'1e8'` or `'100 000 000'`. */
export type Coordinate = number | bigint | string;

export const MAX_NUMBER_LENGTH = 1000;
export const MAX_MAGNITUDE = 1e300;

const NUMBER = /^[+-]?(\d+n|(\d+\.?\d*|\.\d+)(e[+-]?\d+)?)$/i;
/** Thousands, marked by one kind of separator throughout. */
const GROUPED = /^[+-]?[1-9]\d{0,2}([ ',])\d{3}(\1\d{3})*(?![\d ',])/;

/** Text as people type it, in JavaScript's decimal syntax; or the reason why it is no number. */
function normalise(typed: string): string | { problem: string } {
  if (typed.length > MAX_NUMBER_LENGTH) return { problem: `is longer than ${MAX_NUMBER_LENGTH} characters` };
  const text = typed
    .replace(/[\s\u200b]+/g, ' ')
    .trim()
    // Full-width digits and signs, as East Asian keyboards type them.
    .replace(/[\uff0b-\uff19]/g, (character) => character.normalize('NFKC'))
    .replace(/\u2212/g, '-')
    .replace(/\u2019/g, "'")
    .replace(/(\d)_(?=\d)/g, '$1');
  if (/^[+-]?\d*,\d+$/.test(text)) {
    return { problem: 'has a comma that could mark decimals or thousands: use a point, or leave it out' };
  }
  const plain = text
    .replace(GROUPED, (groups) => groups.replace(/[ ',]/g, ''))
    .replace(/\.(\d{3} )+\d/, (groups) => groups.replace(/ /g, ''));
  if (NUMBER.test(plain)) return plain.replace(/n$/i, '');

  const unit = /^[+-]?[\d.]+ ?(?!e$)([a-z%°]+)$/i.exec(plain)?.[1];
  if (unit) return { problem: `has the unit "${unit}": leave it out` };
  if (/^[+-]?(inf|infinity|∞)$/i.test(plain)) return { problem: 'is not finite' };
  if (plain.includes(',')) return { problem: 'has a comma that does not mark thousands' };
  return { problem: plain ? 'is not a number' : 'is empty' };
}

/**
 * Reads a coordinate with all its digits.
 * @param name What the value is for; errors start with it.
 * @throws TypeError if it is no number, RangeError if it is not finite or past ±1e300.
 */
export function readExact(value: unknown, name: string): Exact {
  if (!['number', 'bigint', 'string'].includes(typeof value)) throw refusal(name, value, 'is not a number');

  const source = typeof value === 'string' ? normalise(value) : (value as number | bigint);
  if (typeof source === 'object') throw refusal(name, value, source.problem);
  const nearest = Number(source);
  if (Number.isNaN(nearest)) throw refusal(name, value, 'is not a number');
  if (source === Infinity || source === -Infinity) throw refusal(name, value, 'is not finite', RangeError);
  if (Math.abs(nearest) > MAX_MAGNITUDE) throw refusal(name, value, 'is too large: the limit is 1e300', RangeError);
  return typeof source === 'number' ? exact(source) : fromDecimal(String(source));
}

/** Like `readExact`, for values that a double holds well enough. */
export function readNumber(value: unknown, name: string): number {
  return readExact(value, name).hi;
}

export function readNonNegative(value: unknown, name: string): number {
  const number = readNumber(value, name);
  if (number < 0) throw refusal(name, value, 'must be 0 or more', RangeError);
  return number;
}

export function readPositive(value: unknown, name: string): number {
  const number = readNumber(value, name);
  if (number <= 0) throw refusal(name, value, 'must be greater than 0', RangeError);
  return number;
}

export function readOpacity(value: unknown, name = 'opacity'): number {
  const opacity = readNumber(value, name);
  if (opacity < 0 || opacity > 1) throw refusal(name, value, 'must lie between 0 and 1', RangeError);
  return opacity;
}

/** For `translate`: a bigint or decimal text with all its digits, and anything else as the browser converts it. */
export function readOffset(value: unknown): Exact {
  try {
    if (typeof value === 'bigint' || typeof value === 'string') return readExact(value, 'translate');
  } catch {
    // The context ignores bad numbers, and never throws for them.
    return exact(Number(value));
  }
  return exact(+(value as number));
}
