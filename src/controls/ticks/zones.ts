// Wall clocks, from what `Intl` knows of time zones. Times are milliseconds since 1970.

const formats = new Map<string, Intl.DateTimeFormat>();

/** Making one takes as long as using it a hundred times. */
export function dateFormat(locale: string | undefined, options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
  const key = JSON.stringify([locale, options]);
  if (!formats.has(key)) formats.set(key, new Intl.DateTimeFormat(locale, options));
  return formats.get(key)!;
}

/** By how much a zone's clocks are ahead of UTC at an instant. */
export function offsetAt(instant: number, timeZone: string): number {
  if (timeZone === 'UTC') return 0;
  const name = dateFormat('en', { timeZone, timeZoneName: 'longOffset' }).format(instant);
  const [, sign, hours = 0, minutes = 0, seconds = 0] = /GMT([+−-])(\d+):(\d+)(?::(\d+))?/.exec(name) ?? [];
  return (sign === '+' ? 1000 : -1000) * (3600 * +hours + 60 * +minutes + +seconds) + 0;
}

const DAY = 86_400_000;

/** The first instant at which a zone's clocks show `wall`; for a time that they skip, the one at which they do so. */
export function instantOf(wall: number, timeZone: string): number {
  const [before, after] = [offsetAt(wall - DAY, timeZone), offsetAt(wall + DAY, timeZone)];
  const shows = (offset: number): boolean => offsetAt(wall - offset, timeZone) === offset;
  return wall - (shows(before) || !shows(after) ? before : after);
}

/** `Date.UTC`, for any year. */
export function wallTime(year: number, month: number, day = 1): number {
  return new Date(0).setUTCFullYear(year, month, day);
}
