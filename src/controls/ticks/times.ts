import { numberTicks } from './numbers.js';
import { floorDivide, multiples, PLACES, roundStep, tenTo, type Tick, type TickMaker } from './ticks.js';
import { dateFormat, instantOf, offsetAt, wallTime } from './zones.js';

/** The power of ten of each unit, in nanoseconds. */
export const TIME_UNITS = { ns: 0, µs: 3, us: 3, ms: 6, s: 9 };

// Nanoseconds.
const [MILLISECOND, SECOND, MINUTE, HOUR, DAY] = [1e6, 1e9, 6e10, 3.6e12, 8.64e13];
const MONTH = 30.44 * DAY;
const YEAR = 12 * MONTH;
const IN_MILLISECOND = 1_000_000n;
/** Milliseconds. `Date` ends a little past this, 250,000 years from 1970. */
const FARTHEST = 8e15;

const CLOCK_STEPS = [
  ...[1, 2, 5, 10, 15, 30].map((count) => count * SECOND),
  ...[1, 2, 5, 10, 15, 30].map((count) => count * MINUTE),
  ...[1, 2, 3, 6, 12].map((count) => count * HOUR),
];
const CALENDAR_STEPS = [...[1, 2, 7, 15].map((count) => count * DAY), ...[1, 3, 6].map((count) => count * MONTH)];

function stepFor(least: number): number {
  const rounded = (unit: number): number => Number(roundStep(Math.max(1, least / unit)).join('e')) * unit;
  if (least <= SECOND / 2) return rounded(1);
  return [...CLOCK_STEPS, ...CALENDAR_STEPS].find((step) => step >= least) ?? rounded(YEAR);
}

const millisecondOf = (nanoseconds: bigint): number => Number(floorDivide(nanoseconds, IN_MILLISECOND));

/** Round times on the zone's clocks. An hour that they repeat has its ticks twice, and one that they skip has none. */
function clockTicks(from: bigint, to: bigint, step: bigint, timeZone: string): Tick[] {
  const offsets = new Set([from, to].map((end) => offsetAt(millisecondOf(end), timeZone)));
  const ticks = [...offsets].flatMap((offset) => {
    const ahead = BigInt(offset) * IN_MILLISECOND;
    return multiples(from + ahead, to + ahead, step)
      .map(({ value, index }) => ({ value: value - ahead, index }))
      .filter(({ value }) => offsets.size === 1 || offsetAt(millisecondOf(value), timeZone) === offset);
  });
  return ticks.sort((a, b) => Number(a.value - b.value));
}

/** Midnights. Days count from the first of each month, and months from January. */
function calendarTicks(from: bigint, to: bigint, step: number, timeZone: string): Tick[] {
  const [first, last] = [from, to].map((end, index) => {
    const date = new Date(millisecondOf(end));
    return 12 * date.getUTCFullYear() + date.getUTCMonth() + (index ? 1 : -1);
  });
  const months = Math.max(1, Math.round(step / MONTH));
  const days = step < MONTH ? step / DAY : undefined;
  const ticks = [];
  for (let month = Math.ceil(first / months) * months; month <= last; month += months) {
    const length = (wallTime(0, month + 1) - wallTime(0, month)) / (DAY / MILLISECOND);
    // A last tick that would crowd the next month's first is left out.
    for (let count = 0; count < (days ? Math.round(length / days - 0.01) : 1); count++) {
      const wall = wallTime(0, month, 1 + count * (days ?? 0));
      if (wall < millisecondOf(from) - DAY / MILLISECOND || wall > millisecondOf(to) + DAY / MILLISECOND) continue;
      const value = BigInt(instantOf(wall, timeZone)) * IN_MILLISECOND;
      if (value >= from && value <= to) ticks.push({ value, index: BigInt(days ? count : month / months) });
    }
  }
  return ticks;
}

const CLOCK = { hour: '2-digit', minute: '2-digit', hourCycle: 'h23' } as const;
const DATE = { year: 'numeric', month: 'short', day: 'numeric' } as const;

function fractionOf(nanoseconds: bigint): string {
  return String(nanoseconds - floorDivide(nanoseconds, 1_000_000_000n) * 1_000_000_000n).padStart(9, '0');
}

/** A tick is named by its finest part that is not zero. */
function labelOf(nanoseconds: bigint, step: number, timeZone: string, locale: string | undefined): string {
  const instant = millisecondOf(nanoseconds);
  const worded = (options: Intl.DateTimeFormatOptions): string =>
    dateFormat(locale, { ...options, timeZone }).format(instant);
  const fraction = fractionOf(nanoseconds);
  for (const [unit, at] of [
    ['ns', 6],
    ['µs', 3],
    ['ms', 0],
  ] as const) {
    const count = Number(fraction.slice(at, at + 3));
    if (count) return `${count} ${unit}`;
  }
  const wall = new Date(instant + offsetAt(instant, timeZone));
  if (step < DAY && wall.getUTCSeconds()) return worded({ ...CLOCK, second: '2-digit' });
  if (step < DAY && (wall.getUTCHours() || wall.getUTCMinutes())) return worded(CLOCK);
  if (step < MONTH && (step < DAY || wall.getUTCDate() > 1 || wall.getUTCMonth() > 0))
    return worded({ month: 'short', day: 'numeric' });
  return wall.getUTCMonth() > 0
    ? worded({ month: 'short' })
    : worded({ year: 'numeric', era: wall.getUTCFullYear() < 1 ? 'short' : undefined });
}

/** The parts of a time that are coarser than its labels. Where they change, a tick's own label says so. */
function sharedOf(start: bigint, end: bigint, step: number, timeZone: string, locale: string | undefined): string {
  const middle = (start + end) / 2n;
  const worded = (options: Intl.DateTimeFormatOptions, at = middle): string =>
    dateFormat(locale, { ...options, timeZone }).format(millisecondOf(at));
  if (step >= DAY) {
    const [first, last] = [start, end].map((at) => worded({ year: 'numeric' }, at));
    return first === last ? first : '';
  }
  if (step >= SECOND) return worded(DATE);
  const digits = fractionOf(middle).slice(0, step >= MILLISECOND ? 0 : step >= 1000 ? 3 : 6);
  return `${worded(DATE)} ${worded({ ...CLOCK, second: '2-digit' })}${digits && '.'}${digits}`;
}

/** Ticks for a world whose unit is a time since 1970. Past the reach of calendars they are numbers. */
export function timeTicks(unit: keyof typeof TIME_UNITS, timeZone: string): TickMaker {
  const power = TIME_UNITS[unit];
  const nanosecond = tenTo(PLACES - power);
  return (from, to, least) => {
    const [start, end] = [-floorDivide(-from, nanosecond), floorDivide(to, nanosecond)];
    if (Math.max(-millisecondOf(start), millisecondOf(end)) > FARTHEST) return numberTicks(from, to, least);
    const step = stepFor(least * 10 ** power);
    const found =
      step < DAY ? clockTicks(start, end, BigInt(step), timeZone) : calendarTicks(start, end, step, timeZone);
    return {
      ticks: found.map(({ value, index }) => ({ value: value * nanosecond, index })),
      step: step / 10 ** power,
      describe: (locale) => ({
        labels: found.map(({ value }) => labelOf(value, step, timeZone, locale)),
        shared: sharedOf(start, end, step, timeZone, locale),
      }),
    };
  };
}
