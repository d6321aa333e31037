/** From 1e-30 up, by thousands. */
const PREFIXES = [...'qryzafpnµm', '', ...'kMGTPEZYRQ'];
const OTHER_POWERS: Record<string, number> = { c: -2, d: -1, u: -6, μ: -6 };
const SI_UNIT = /^(?!dB)([qryzafpnµμumcdkMGTPEZYRQ]?)(m|s|g|Hz|V|A|W|J|N|Pa|B|bp|eV)$/;

/** `digit * 10 ** power`. */
export interface RoundLength {
  readonly digit: number;
  readonly power: number;
}

/** The largest of 1, 2 and 5 times a power of ten that is at most `length`. */
export function roundLength(length: number): RoundLength {
  const [mantissa, power] = (length * (1 + 1e-9)).toExponential().split('e').map(Number);
  return { digit: mantissa >= 5 ? 5 : mantissa >= 2 ? 2 : 1, power };
}

/** The power of the prefix for a length of `10 ** power` base units. */
function prefixPowerFor(base: string, power: number): number {
  const usual = Math.max(-30, Math.min(30, 3 * Math.floor(power / 3)));
  if (base === 's') return Math.min(0, usual);
  if (base === 'B' || base === 'bp') return Math.max(0, usual);
  // No one says megametres.
  return base === 'm' && usual === 6 ? 3 : usual;
}

/** A length in `unit` as text, with the SI prefix that suits it if the unit takes one. */
export function lengthText({ digit, power }: RoundLength, unit: string, locale?: string): string {
  const [, prefix, base] = SI_UNIT.exec(unit) ?? [];
  if (base) {
    const inBase = power + (OTHER_POWERS[prefix] ?? 3 * PREFIXES.indexOf(prefix) - 30);
    const prefixPower = prefixPowerFor(base, inBase);
    power = inBase - prefixPower;
    unit = PREFIXES[prefixPower / 3 + 10] + base;
  }
  const number =
    power > 8 || power < -5
      ? `${digit}e${power}`
      : Number(`${digit}e${power}`).toLocaleString(locale, { maximumSignificantDigits: 1 });
  return unit ? `${number} ${unit}` : number;
}
