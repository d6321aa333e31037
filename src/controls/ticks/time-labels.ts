// The wording of times. Each is in nanoseconds since 1970.
import { dateFormat, numberFormat } from './formats.js';
import { floorDivide } from './ticks.js';
import { DAY, MICROSECOND, MILLISECOND, millisecondOf, MINUTE, MONTH, SECOND, YEAR } from './time-units.js';
import { dayAt, wallClockAt } from './zones.js';

/** Where and in what language times are told. */
export interface Wording {
  readonly timeZone: string;
  readonly locale: string | undefined;
}

const CLOCK = { hour: '2-digit', minute: '2-digit', hourCycle: 'h23' } as const;
const SECONDS = { ...CLOCK, second: '2-digit' } as const;
const DATE = { year: 'numeric', month: 'short', day: 'numeric' } as const;

/** Ticks fall on Gregorian months and years. These calendars have the same, and only number the years otherwise. */
const GREGORIAN_MONTHS = ['gregory', 'buddhist', 'roc'];
/** Before this, some browsers give those calendars Julian months. */
const FIRST_GREGORIAN_YEAR = 1583;

function formatAt(
  instant: number,
  options: Intl.DateTimeFormatOptions,
  { locale, timeZone }: Wording,
): Intl.DateTimeFormat {
  const { calendar: own } = dateFormat(locale, {}).resolvedOptions();
  const year = wallClockAt(instant, timeZone).getUTCFullYear();
  const calendar = GREGORIAN_MONTHS.includes(own) && year >= FIRST_GREGORIAN_YEAR ? own : 'gregory';
  const needsEra = year < 1 || (calendar !== own && GREGORIAN_MONTHS.includes(own));
  const era = options.year && needsEra ? 'short' : undefined;
  return dateFormat(locale, { ...options, era, calendar, timeZone });
}

function worded(time: bigint, options: Intl.DateTimeFormatOptions, wording: Wording): string {
  return formatAt(millisecondOf(time), options, wording).format(millisecondOf(time));
}

/** The count of a unit within the next larger, which is a thousand of it. */
function countOf(time: bigint, unit: number): number {
  const units = floorDivide(time, BigInt(unit));
  return Number(units - 1000n * floorDivide(units, 1000n));
}

/** The date and the time, cut off after a unit: from a day down to a nanosecond. */
export function timeText(time: bigint, unit: number, wording: Wording): string {
  const date = worded(time, DATE, wording);
  if (unit >= DAY) return date;
  if (unit >= SECOND) return `${date} ${worded(time, unit >= MINUTE ? CLOCK : SECONDS, wording)}`;
  // `Intl` goes no further than milliseconds.
  const digits = numberFormat(wording.locale, { minimumIntegerDigits: 3, useGrouping: false });
  const finer = [MICROSECOND, 1].filter((part) => part >= unit).map((part) => digits.format(countOf(time, part)));
  const instant = millisecondOf(time);
  const parts = formatAt(instant, { ...SECONDS, fractionalSecondDigits: 3 }, wording).formatToParts(instant);
  return `${date} ${parts.map(({ type, value }) => (type === 'fractionalSecond' ? value + finer.join('') : value)).join('')}`;
}

/** The unit that the labels of a step take for granted, and that their heading therefore names. Years need none. */
function headingUnitOf(step: number): number | undefined {
  return [MICROSECOND, MILLISECOND, SECOND, DAY, YEAR].find((unit) => unit > step);
}

/** Numbers the heading's unit in which a time lies. */
export function periodOf(time: bigint, step: number, timeZone: string): bigint | undefined {
  const unit = headingUnitOf(step);
  if (unit === YEAR) return BigInt(wallClockAt(millisecondOf(time), timeZone).getUTCFullYear());
  if (unit === DAY) return BigInt(dayAt(millisecondOf(time), timeZone));
  return unit === undefined ? undefined : floorDivide(time, BigInt(unit));
}

/** The parts of the first time that are coarser than its label. Where they change, a tick's own label says so. */
export function headingOf(times: bigint[], step: number, wording: Wording): string {
  const unit = headingUnitOf(step);
  if (!unit || times.length === 0) return '';
  if (unit < YEAR) return timeText(times[0], unit, wording);
  const [first, last] = [times[0], times.at(-1)!].map((time) => worded(time, { year: 'numeric' }, wording));
  return first === last ? first : '';
}

/** A tick is named by its finest part that is not zero. A day whose midnight the clocks skip is named at its start. */
export function labelOf(time: bigint, step: number, wording: Wording): string {
  for (const [name, unit] of Object.entries({ ns: 1, µs: MICROSECOND, ms: MILLISECOND })) {
    const count = countOf(time, unit);
    if (count) return `${numberFormat(wording.locale, {}).format(count)} ${name}`;
  }
  const { timeZone } = wording;
  const instant = millisecondOf(time);
  const wall = wallClockAt(instant, timeZone);
  if (step < DAY && dayAt(instant - 1, timeZone) >= dayAt(instant, timeZone))
    return worded(time, wall.getUTCSeconds() ? SECONDS : CLOCK, wording);
  if (step < MONTH && (step < DAY || wall.getUTCDate() > 1 || wall.getUTCMonth() > 0))
    return worded(time, { month: 'short', day: 'numeric' }, wording);
  return worded(time, wall.getUTCMonth() > 0 ? { month: 'short' } : { year: 'numeric' }, wording);
}
