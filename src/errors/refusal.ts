// The wording of errors for bad input, and the checks that every folder needs.

/** Characters of an address that a message shows. A data URL can have millions. */
export const MAX_ADDRESS_SHOWN = 500;

/** A value as it should appear in a message: quoted if text, and cut short if long. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 60 ? `${value.slice(0, 40)}…` : value);
  if (typeof value === 'bigint') return value > 1e60 || value < -1e60 ? 'a huge bigint' : `${value}n`;
  if (value instanceof Date) return 'this Date';
  return Object(value) === value ? `this ${Array.isArray(value) ? 'array' : typeof value}` : String(value);
}

/** An error that names what the value was for, the value, and what is wrong with it. */
export function refusal(name: string, value: unknown, problem: string, Kind: ErrorConstructor = TypeError): Error {
  return new Kind(`${name}: ${describe(value)} ${problem}`);
}

export function requireObject<T>(value: T, name: string): T & object {
  if (typeof value === 'object' && value !== null) return value;
  throw refusal(name, value, 'is not an object');
}

export function requireFunction(value: unknown, name: string): void {
  if (typeof value !== 'function') throw refusal(name, value, 'is not a function');
}

/** A misspelt option would otherwise be ignored in silence. */
export function warnOfUnknown(options: object, known: readonly string[]): void {
  for (const [name, value] of Object.entries(options)) {
    if (value !== undefined && !known.includes(name))
      console.warn(
        `far-canvas: the option ${describe(name)} is unknown, and ignored. These are known: ${known.join(', ')}.`,
      );
  }
}
