// Wall clocks, from what `Intl` knows of time zones. Times are milliseconds since 1970.
import { dateFormat } from './formats.js';

/** By how much a zone's clocks are ahead of UTC at an instant. */
export function offsetAt(instant: number, timeZone: string): number {
  if (timeZone === 'UTC') return 0;
  const name = dateFormat('en', { timeZone, timeZoneName: 'longOffset' }).format(instant);
  const [, sign, hours = 0, minutes = 0, seconds = 0] = /GMT([+−-])(\d+):(\d+)(?::(\d+))?/.exec(name) ?? [];
  return (sign === '+' ? 1000 : -1000) * (3600 * +hours + 60 * +minutes + +seconds) + 0;
}

const MS_PER_DAY = 86_400_000;

/** The first instant at which a zone's clocks show `wall`; for a time that they skip, the one at which they do so. */
export function instantOf(wall: number, timeZone: string): number {
  const [before, after] = [offsetAt(wall - MS_PER_DAY, timeZone), offsetAt(wall + MS_PER_DAY, timeZone)];
  const shows = (offset: number): boolean => offsetAt(wall - offset, timeZone) === offset;
  if (shows(before) || shows(after)) return wall - (shows(before) ? before : after);
  let [early, late] = [wall - after, wall - before];
  while (late - early > 1) {
    const middle = early + Math.floor((late - early) / 2);
    if (offsetAt(middle, timeZone) === before) early = middle;
    else late = middle;
  }
  return late;
}

/** A date whose UTC fields are what a zone's clocks show at an instant. */
export function wallClockAt(instant: number, timeZone: string): Date {
  return new Date(instant + offsetAt(instant, timeZone));
}

/** The zone's date, in days since 1970. */
export function dayAt(instant: number, timeZone: string): number {
  return Math.floor(wallClockAt(instant, timeZone).getTime() / MS_PER_DAY);
}

/** `Date.UTC`, for any year. */
export function wallTime(year: number, month: number, day = 1): number {
  return new Date(0).setUTCFullYear(year, month, day);
}
