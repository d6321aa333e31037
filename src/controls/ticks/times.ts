// Ticks on round times and calendar boundaries. Within this file, times are nanoseconds since 1970.
import { NUMBER_SCALE, numberTicks } from './numbers.js';
import {
  type Fixed,
  fixedText,
  floorDivide,
  multiples,
  PLACES,
  roundedTo,
  roundStep,
  tenTo,
  type Tick,
  type TickMaker,
  type Ticks,
  type TickScale,
} from './ticks.js';
import { headingOf, labelOf, periodOf, timeText } from './time-labels.js';
import {
  DAY,
  HOUR,
  MICROSECOND,
  MILLISECOND,
  millisecondOf,
  MINUTE,
  MONTH,
  nanosecondsOf,
  SECOND,
  TIME_UNITS,
  YEAR,
} from './time-units.js';
import { instantOf, offsetAt, wallTime } from './zones.js';

export type TimeUnit = keyof typeof TIME_UNITS;

/** `Date` ends a little past this, 250,000 years from 1970. */
const MAX_MILLISECONDS = 8e15;
/** Nanoseconds. Ticks that must be closer than this are numbers. */
const MIN_STEP = 0.5;

const CLOCK_STEPS = [
  ...[1, 2, 5, 10, 15, 30].map((count) => count * SECOND),
  ...[1, 2, 5, 10, 15, 30].map((count) => count * MINUTE),
  ...[1, 2, 3, 6, 12].map((count) => count * HOUR),
];
const CALENDAR_STEPS = [...[1, 2, 7, 15].map((count) => count * DAY), ...[1, 3, 6].map((count) => count * MONTH)];

/** The units at which the text of a time may end, besides a nanosecond. */
const TOLD_UNITS = [DAY, MINUTE, SECOND, MILLISECOND, MICROSECOND];

function stepFor(least: number): number {
  const rounded = (unit: number): number => Number(roundStep(Math.max(1, least / unit)).join('e')) * unit;
  if (least <= SECOND / 2) return rounded(1);
  return [...CLOCK_STEPS, ...CALENDAR_STEPS].find((step) => step >= least) ?? rounded(YEAR);
}

const isInCalendar = (time: bigint): boolean => Math.abs(millisecondOf(time)) <= MAX_MILLISECONDS;

/** Round times on the zone's clocks. An hour that they repeat has its ticks twice, and one that they skip has none. */
function clockTicks(from: bigint, to: bigint, step: bigint, timeZone: string): Tick[] {
  const samples = [from, to, ...multiples(from, to, BigInt(DAY)).map(({ value }) => value)];
  const offsets = new Set(samples.map((time) => offsetAt(millisecondOf(time), timeZone)));
  const ticks = [...offsets].flatMap((offset) => {
    const ahead = nanosecondsOf(offset);
    return multiples(from + ahead, to + ahead, step)
      .map(({ value, index }) => ({ value: value - ahead, index }))
      .filter(({ value }) => offsets.size === 1 || offsetAt(millisecondOf(value), timeZone) === offset);
  });
  // A day whose midnight is skipped still needs a tick to name it.
  return offsets.size === 1 ? ticks : [...calendarTicks(from, to, DAY, timeZone), ...ticks];
}

/** The starts of days. Days count from the first of each month, and months from January. */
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
      const value = nanosecondsOf(instantOf(wall, timeZone));
      if (value >= from && value <= to) ticks.push({ value, index: BigInt(days ? count : month / months) });
    }
  }
  return ticks;
}

/** In order and each once, with their periods. A tick that begins one ranks above the others. */
function ticksBetween(from: bigint, to: bigint, step: number, timeZone: string): Tick[] {
  const found = step < DAY ? clockTicks(from, to, BigInt(step), timeZone) : calendarTicks(from, to, step, timeZone);
  return [...new Map(found.map((tick) => [tick.value, tick])).values()]
    .sort((a, b) => Number(a.value - b.value))
    .map((tick) => {
      const [before, period] = [tick.value - 1n, tick.value].map((time) => periodOf(time, step, timeZone));
      return { ...tick, period, priority: period !== undefined && period > before! ? 1 : 0 };
    });
}

function numbersIn(unit: TimeUnit, numbers: Ticks): Ticks {
  return {
    ...numbers,
    describe(locale, ticks) {
      const { labels, shared } = numbers.describe(locale, ticks);
      return { labels, shared: `${shared} ${unit}`.trim() };
    },
  };
}

/** Ticks for a world whose unit is a time since 1970. Past the reach of calendars, and below nanoseconds, they are numbers. */
export function timeTicks(unit: TimeUnit, timeZone: string): TickMaker {
  const power = TIME_UNITS[unit];
  const nanosecond: Fixed = tenTo(PLACES - power);
  return (from, to, least) => {
    const [start, end] = [-floorDivide(-from, nanosecond), floorDivide(to, nanosecond)];
    if (!isInCalendar(start) || !isInCalendar(end) || least * 10 ** power < MIN_STEP)
      return numbersIn(unit, numberTicks(from, to, least));
    const step = stepFor(least * 10 ** power);
    const all = ticksBetween(start, end, step, timeZone).map((tick) => ({ ...tick, value: tick.value * nanosecond }));
    return {
      ticks: all,
      step: step / 10 ** power,
      describe(locale, ticks = all) {
        const times = ticks.map(({ value }) => value / nanosecond);
        const wording = { timeZone, locale };
        return { labels: times.map((time) => labelOf(time, step, wording)), shared: headingOf(times, step, wording) };
      },
    };
  };
}

export function timeScale(unit: TimeUnit, timeZone: string): TickScale {
  const power = TIME_UNITS[unit];
  return {
    ticks: timeTicks(unit, timeZone),
    meaningOf: fixedText,
    word(value, resolution, locale) {
      const [precision, finest] = [resolution.precision * 10 ** power, resolution.finest * 10 ** power];
      // A double such as 0.3 seconds lies just short of that time, so it is rounded and not cut off.
      const grain = BigInt(TOLD_UNITS.find((part) => part < DAY && part <= finest) ?? 1);
      const time = (roundedTo(value / grain, -power) / tenTo(PLACES - power)) * grain;
      if (!isInCalendar(time)) return `${NUMBER_SCALE.word(value, resolution, locale)} ${unit}`;
      const wall = time + nanosecondsOf(offsetAt(millisecondOf(time), timeZone));
      const isEnough = (part: number): boolean => part <= finest || (part <= precision && wall % BigInt(part) === 0n);
      return timeText(time, TOLD_UNITS.find(isEnough) ?? 1, { timeZone, locale });
    },
  };
}
