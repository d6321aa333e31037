import { type Exact, subtract } from './exact.js';

/** `digits * 10 ** exponent`. */
type Decimal = readonly [digits: bigint, exponent: number];

/** The most digits that always survive a trip through an `Exact`, and enough to name any `Exact`. */
const DIGIT_COUNTS = [31, 36];

function fromDouble(value: number): Decimal {
  let halvings = 0;
  for (; !Number.isInteger(value); halvings++) value *= 2;
  return [BigInt(value) * 5n ** BigInt(halvings), -halvings];
}

function sum([a, aExponent]: Decimal, [b, bExponent]: Decimal): Decimal {
  const exponent = Math.min(aExponent, bExponent);
  return [a * 10n ** BigInt(aExponent - exponent) + b * 10n ** BigInt(bExponent - exponent), exponent];
}

/** Reads a finite number in JavaScript's decimal syntax, whose exponent the caller has bounded. */
export function fromDecimal(text: string): Exact {
  const hi = Number(text);
  if (hi === 0) return { hi: 0, lo: 0 };
  const [mantissa, exponent = 0] = text.split(/e/i);
  const [whole, fraction = ''] = mantissa.split('.');
  const value: Decimal = [BigInt(whole + fraction), Number(exponent) - fraction.length];
  return { hi, lo: Number(sum(value, fromDouble(-hi)).join('e')) || 0 };
}

/** Plain notation wherever it is readable, so that `BigInt` takes the text of a whole number. */
function format([signed, exponent]: Decimal, digitCount: number): string {
  let magnitude = signed < 0n ? -signed : signed;
  const excess = Math.max(0, String(magnitude).length - digitCount);
  const unit = 10n ** BigInt(excess);
  magnitude = (magnitude + unit / 2n) / unit;

  const wholeDigits = String(magnitude).length + exponent + excess;
  const digits = String(magnitude).replace(/0+$/, '');
  const sign = signed < 0n ? '-' : '';
  const withPoint = (at: number): string =>
    at < digits.length ? `${digits.slice(0, at)}.${digits.slice(at)}` : digits.padEnd(at, '0');
  if (wholeDigits > 40 || wholeDigits < -20) return `${sign}${withPoint(1)}e${wholeDigits - 1}`;
  return sign + (wholeDigits > 0 ? withPoint(wholeDigits) : `0.${'0'.repeat(-wholeDigits)}${digits}`);
}

/**
 * Decimal text for `value` that reads back within `tolerance` of it, and as `value.hi` in a double.
 * A plain double keeps its usual short form, 0.1 and not 0.1000…0555, where that is close enough.
 */
export function toDecimal(value: Exact, tolerance: number): string {
  const isFaithful = (text: string): boolean =>
    Number(text) === value.hi && Math.abs(subtract(fromDecimal(text), value).hi) <= tolerance;
  const short = String(value.hi);
  if (value.lo === 0 && !short.includes('e+') && isFaithful(short)) return short;

  const whole = sum(fromDouble(value.hi), fromDouble(value.lo));
  for (const digitCount of DIGIT_COUNTS) {
    const text = format(whole, digitCount);
    if (isFaithful(text)) return text;
  }
  return format(whole, Infinity);
}
