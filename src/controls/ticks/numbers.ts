import { type Fixed, fixedText, floorDivide, multiples, PLACES, roundStep, tenTo, type TickMaker } from './ticks.js';

/** Significant digits that a label may have before the shared ones are taken out. */
const MAX_DIGITS = 6;

const digitsOf = (value: bigint): number => String(value < 0n ? -value : value).length;

/** In the manner of a locale, with all the digits. */
function worded(value: Fixed, locale: string | undefined, leastDecimals = 0): string {
  const decimal = fixedText(value) as `${number}`;
  return new Intl.NumberFormat(locale, { minimumFractionDigits: leastDecimals, maximumFractionDigits: PLACES })
    .format(decimal)
    .replace('-', '−');
}

export const numberTicks: TickMaker = (from, to, least) => {
  const [digit, power] = roundStep(least);
  const unit = tenTo(PLACES + power);
  const ticks = multiples(from, to, BigInt(digit) * unit);
  return {
    ticks,
    step: Number(`${digit}e${power}`),
    describe(locale) {
      // A round value near the ticks, and not their common prefix, of which 999,999 and 1,000,000 have none.
      const block = tenTo(digitsOf(to - from));
      const isLong =
        Math.max(digitsOf(from / unit), digitsOf(to / unit)) + (power < 4 ? Math.max(0, power) : 0) > MAX_DIGITS;
      const base = isLong ? floorDivide(from + to + block, 2n * block) * block : 0n;
      const exponent = power > 3 || power < -4 ? 3 * Math.floor((power + 2) / 3) : 0;
      const labels = ticks.map(({ value }) => {
        const rest = value - base;
        const scaled = exponent < 0 ? rest * tenTo(-exponent) : rest / tenTo(exponent);
        const number = worded(scaled, locale, rest === 0n ? 0 : Math.max(0, exponent - power));
        return `${base && rest >= 0n ? '+' : ''}${number}${exponent && rest ? `e${exponent}` : ''}`;
      });
      return { labels, shared: base ? worded(base, locale) : '' };
    },
  };
};
