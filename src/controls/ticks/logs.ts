// Ticks for an axis whose world coordinate is the base-10 logarithm of the value.
import { clamp } from '../../geometry/scalar.js';
import { NUMBER_SCALE, numberTicks, plainText } from './numbers.js';
import {
  type Fixed,
  floorDivide,
  multiples,
  PLACES,
  roundStep,
  tenTo,
  type Tick,
  TICK_SPACING,
  type TickMaker,
  type Ticks,
  type TickScale,
  toFixed,
  toNumber,
} from './ticks.js';

/** Decades. Past this a double cannot hold the value, and below the other a logarithm cannot place it. */
const MAX_EXPONENT = 300;
const MIN_STEP = 1e-9;
/** The gaps are uneven, so the narrowest may be this share of the least spacing. */
const CROWDING = 0.4;
/** The round values of a decade, and its end. */
const STOPS = [1, 2, 5, 10];
/** Powers of ten that are written out. */
const MAX_PLAIN_POWER = 5;
/** The digits of a value that survive its logarithm. */
const SURE_DIGITS = 13;

const ONE = tenTo(PLACES);

/** @param decimal Such as `2.5e-3`. */
function valueText(decimal: string, locale: string | undefined): string {
  const [mantissa, exponent] = Number(decimal).toExponential().split('e');
  const isPlain = Math.abs(Number(exponent)) <= MAX_PLAIN_POWER;
  return isPlain ? plainText(decimal, locale) : `${plainText(mantissa, locale)}e${Number(exponent)}`;
}

function described(ticks: Tick[], step: number): Ticks {
  return {
    ticks,
    step,
    describe: (locale, some = ticks) => ({
      labels: some.map(({ meaning }) => valueText(meaning!, locale)),
      shared: '',
    }),
  };
}

function decadeTicks(from: Fixed, to: Fixed, least: number): Ticks {
  const step = Number(roundStep(Math.max(1, least)).join('e'));
  const ticks = multiples(from, to, BigInt(step) * ONE).map((tick) => ({ ...tick, meaning: `1e${tick.value / ONE}` }));
  return described(ticks, step);
}

/** Round values within each decade: from one stop to the next in even steps, or the stops alone. */
function valueTicks(from: Fixed, to: Fixed, least: number): Ticks {
  const [low, high] = [toNumber(from), toNumber(to)];
  const ticks: Tick[] = [];
  let widestGap = 0;
  for (let decade = Math.floor(low); decade <= high; decade++) {
    for (const [at, start] of STOPS.slice(0, -1).entries()) {
      const end = STOPS[at + 1];
      const [digit, power] = roundStep(end * (1 - 10 ** (-CROWDING * least)));
      const step = digit * 10 ** power > 1 ? end - start : Number(`${digit}e${power}`);
      widestGap = Math.max(widestGap, Math.log10(1 + step / start));
      const first = Math.max(0, Math.floor((10 ** (low - decade) - start) / step));
      for (let count = first; count < Math.round((end - start) / step); count++) {
        const mantissa = Number((start + count * step).toPrecision(SURE_DIGITS));
        const value = BigInt(decade) * ONE + toFixed(String(Math.log10(mantissa)));
        if (value > to) break;
        const priority = count > 0 ? 0 : start === 1 ? 2 : 1;
        if (value >= from) ticks.push({ value, index: BigInt(count), priority, meaning: `${mantissa}e${decade}` });
      }
    }
  }
  return described(ticks, widestGap);
}

/** Ticks on round exponents, for where the values cannot be written. */
function exponentTicks(from: Fixed, to: Fixed, least: number): Ticks {
  const exponents = numberTicks(from, to, least);
  return {
    ...exponents,
    describe(locale, ticks) {
      const { labels, shared } = exponents.describe(locale, ticks);
      return { labels: labels.map((label) => `10^${label}`), shared: shared && `10^${shared} ×` };
    },
  };
}

export const logTicks: TickMaker = (from, to, least) => {
  if (least < MIN_STEP || Math.max(-toNumber(from), toNumber(to)) > MAX_EXPONENT) return exponentTicks(from, to, least);
  return (CROWDING * least > Math.log10(2) ? decadeTicks : valueTicks)(from, to, least);
};

export const LOG_SCALE: TickScale = {
  ticks: logTicks,
  meaningOf(value) {
    const decade = floorDivide(value, ONE);
    return `${10 ** toNumber(value - decade * ONE)}e${decade}`;
  },
  word(value, resolution, locale) {
    const exponent = toNumber(value);
    if (resolution.precision * TICK_SPACING < MIN_STEP || Math.abs(exponent) > MAX_EXPONENT)
      return `10^${NUMBER_SCALE.word(value, resolution, locale)}`;
    return valueText(
      (10 ** exponent).toPrecision(clamp(1 + Math.floor(-Math.log10(resolution.finest)), 1, SURE_DIGITS)),
      locale,
    );
  },
};
