// What number, time and logarithmic ticks share. Values are bigints, so ticks are exact at any distance.

/** CSS pixels between ticks, at least, unless a short ruler needs them closer. */
export const TICK_SPACING = 72;
/** Decimal places of a `Fixed`. */
export const PLACES = 48;

/** A number times `10 ** PLACES`. */
export type Fixed = bigint;

export interface Tick {
  readonly value: Fixed;
  /** Counts ticks from zero or the epoch, so that the same ones keep their labels while the view pans. */
  readonly index: bigint;
  /** Where labels would overlap, the one of higher priority stays. It is 0 by default. */
  readonly priority?: number;
  /** For a time, the day, second or year that its label takes for granted. A tick of higher priority names its own. */
  readonly period?: bigint;
  /** What it stands for as decimal text, if not `value`. */
  readonly meaning?: string;
}

/** The ticks of one step over a range, and how to word them. */
export interface Ticks {
  readonly ticks: Tick[];
  /** About how far apart they are, in world units. */
  readonly step: number;
  /**
   * Short labels for some of the ticks, by default all, and the heading under which the first of them is read.
   * @param wantsExponents Asks for `2e6` in place of `2,000,000`. Only numbers heed it.
   */
  describe(locale: string | undefined, ticks?: Tick[], wantsExponents?: boolean): { labels: string[]; shared: string };
}

/** The ticks that lie from `from` to `to` and are at least `least` world units apart. */
export type TickMaker = (from: Fixed, to: Fixed, least: number) => Ticks;

/** In world units: text always goes down to about `precision`, and on to `finest` where that adds more than zeros. */
export interface Resolution {
  readonly precision: number;
  readonly finest: number;
}

/** One way to read an axis. */
export interface TickScale {
  readonly ticks: TickMaker;
  /** What a coordinate stands for, as decimal text. */
  meaningOf(value: Fixed): string;
  /** Words any coordinate in full. */
  word(value: Fixed, resolution: Resolution, locale: string | undefined): string;
}

export const tenTo = (power: number): bigint => 10n ** BigInt(power);

export function floorDivide(dividend: bigint, divisor: bigint): bigint {
  return dividend / divisor - (dividend % divisor < 0n ? 1n : 0n);
}

/** From decimal text, such as a point's `exactX`. */
export function toFixed(decimal: string): Fixed {
  const [mantissa, exponent = 0] = decimal.split('e');
  const [whole, fraction = ''] = mantissa.split('.');
  const shift = PLACES + Number(exponent) - fraction.length;
  const digits = BigInt(whole + fraction);
  return shift >= 0 ? digits * tenTo(shift) : digits / tenTo(-shift);
}

/** Plain decimal text, without trailing zeros. */
export function fixedText(value: Fixed): string {
  const digits = String(value < 0n ? -value : value).padStart(PLACES + 1, '0');
  const fraction = digits.slice(-PLACES).replace(/0+$/, '');
  return `${value < 0n ? '-' : ''}${digits.slice(0, -PLACES)}${fraction && '.'}${fraction}`;
}

export const toNumber = (value: Fixed): number => Number(`${value}e-${PLACES}`);

/** The nearest multiple of `10 ** power`. */
export function roundedTo(value: Fixed, power: number): Fixed {
  const unit = tenTo(Math.max(0, PLACES + power));
  return floorDivide(value + unit / 2n, unit) * unit;
}

/** The multiples of `step` in a range. */
export function multiples(from: bigint, to: bigint, step: bigint): Tick[] {
  const ticks = [];
  for (let index = -floorDivide(-from, step); index * step <= to; index++) ticks.push({ value: index * step, index });
  return ticks;
}

/** The least of 1, 2 and 5 times a power of ten that is at least `least`. */
export function roundStep(least: number): [digit: number, power: number] {
  const [mantissa, power] = (least * (1 - 1e-9)).toExponential().split('e').map(Number);
  return mantissa > 5 ? [1, power + 1] : [mantissa > 2 ? 5 : mantissa > 1 ? 2 : 1, power];
}
