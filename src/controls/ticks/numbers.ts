import { clamp } from '../../geometry/scalar.js';
import { numberFormat } from './formats.js';
import {
  type Resolution,
  type Fixed,
  fixedText,
  floorDivide,
  multiples,
  PLACES,
  roundedTo,
  roundStep,
  tenTo,
  type TickMaker,
  type TickScale,
} from './ticks.js';

/** Significant digits that a label may have before the shared ones are taken out. */
const MAX_DIGITS = 6;
/** Digits, zeros included, that a label may have without an exponent. */
const MAX_PLAIN_DIGITS = 7;

const digitsOf = (value: bigint): number => String(value < 0n ? -value : value).length;

/** In the manner of a locale, with all the digits. */
export function plainText(decimal: string, locale: string | undefined, leastDecimals = 0): string {
  return numberFormat(locale, { minimumFractionDigits: leastDecimals, maximumFractionDigits: PLACES })
    .format(decimal as `${number}`)
    .replace('-', '−');
}

/** With an exponent that is a multiple of three. */
function engineeringText(value: Fixed, locale: string | undefined): string {
  const exponent = value ? 3 * Math.floor((digitsOf(value) - 1 - PLACES) / 3) : 0;
  return plainText(`${value}e${-PLACES - exponent}`, locale) + (exponent ? `e${exponent}` : '');
}

/** Rounded, and with an exponent if that is shorter by far. */
function roundedText(value: Fixed, { precision, finest }: Resolution, locale: string | undefined): string {
  const rounded = roundedTo(value, Math.floor(Math.log10(finest)));
  const plain = plainText(fixedText(rounded), locale, clamp(-Math.floor(Math.log10(precision)), 0, PLACES));
  const short = engineeringText(rounded, locale);
  return plain.length > short.length + MAX_PLAIN_DIGITS ? short : plain;
}

export const numberTicks: TickMaker = (from, to, least) => {
  const [digit, power] = roundStep(least);
  const unit = tenTo(PLACES + power);
  const all = multiples(from, to, BigInt(digit) * unit);
  // A round value near the ticks, and not their common prefix, of which 999,999 and 1,000,000 have none.
  const block = tenTo(digitsOf(to - from));
  const isLong =
    Math.max(digitsOf(from / unit), digitsOf(to / unit)) + (power < 4 ? Math.max(0, power) : 0) > MAX_DIGITS;
  const base = isLong ? floorDivide(from + to + block, 2n * block) * block : 0n;
  const decimals = Math.max(0, -power);
  const wholeDigits = Math.max(1, digitsOf(from - base) - PLACES, digitsOf(to - base) - PLACES);
  const isPlain = wholeDigits + decimals <= MAX_PLAIN_DIGITS;
  return {
    ticks: all,
    step: Number(`${digit}e${power}`),
    describe(locale, ticks = all, wantsExponents = false) {
      const labels = ticks.map(({ value }) => {
        const rest = value - base;
        const text =
          isPlain && !wantsExponents
            ? plainText(fixedText(rest), locale, rest ? decimals : 0)
            : engineeringText(rest, locale);
        return base && rest >= 0n ? `+${text}` : text;
      });
      return { labels, shared: base ? plainText(fixedText(base), locale) : '' };
    },
  };
};

export const NUMBER_SCALE: TickScale = {
  ticks: numberTicks,
  meaningOf: fixedText,
  word: roundedText,
};
