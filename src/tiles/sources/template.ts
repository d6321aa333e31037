// The fields of a URL template.
import { refusal } from '../../errors/refusal.js';
import { HALF_WORLD } from './mercator.js';
import type { Level } from './source.js';

export interface TemplateValues {
  readonly level: Level;
  readonly column: bigint;
  /** Counted from the top, and from the bottom. */
  readonly row: bigint;
  readonly rowFromBottom: bigint;
  readonly subdomains: string | readonly string[];
}

/** A digit for each level, from the first, which tells the quarter that the tile is in. */
function quadkey({ level, column, row }: TemplateValues): string {
  let key = '';
  for (let bit = BigInt(level.number) - 1n; bit >= 0n; bit--) key += ((column >> bit) & 1n) + 2n * ((row >> bit) & 1n);
  return key;
}

/** West, south, east and north, in metres. */
function mercatorBox({ level, column, row }: TemplateValues): string {
  const [x, y, side] = [Number(column), Number(row), (2 * HALF_WORLD) / 2 ** level.number];
  return [
    x * side - HALF_WORLD,
    HALF_WORLD - (y + 1) * side,
    (x + 1) * side - HALF_WORLD,
    HALF_WORLD - y * side,
  ].join();
}

const FIELDS = new Map<string, (values: TemplateValues) => unknown>([
  ['{z}', ({ level }) => level.number],
  ['{x}', ({ column }) => column],
  ['{y}', ({ row }) => row],
  ['{-y}', ({ rowFromBottom }) => rowFromBottom],
  ['{s}', ({ subdomains, column, row }) => subdomains[Number((column + row) % BigInt(subdomains.length))]],
  ['{r}', ({ level }) => (level.isDense ? '@2x' : '')],
  ['{TileMatrix}', ({ level }) => level.number],
  ['{TileCol}', ({ column }) => column],
  ['{TileRow}', ({ row }) => row],
  ['{quadkey}', quadkey],
  ['{bbox-epsg-3857}', mercatorBox],
]);
const ANY_FIELD = /\{[^{}]*\}/g;

/** Whether an address has a field that tells tiles or levels apart. */
export function isTemplate(address: string): boolean {
  return !!address.match(ANY_FIELD)?.some((field) => FIELDS.has(field) && field !== '{s}' && field !== '{r}');
}

/** @param advice Ends the message for an address that is the same for a whole level. */
export function checkTemplate(template: unknown, name: string, advice = ''): asserts template is string {
  if (typeof template !== 'string') throw refusal(name, template, 'is not text');
  const unknown = template.match(ANY_FIELD)?.find((field) => !FIELDS.has(field));
  if (unknown) throw refusal(name, unknown, `is not one of ${[...FIELDS.keys()].join(', ')}`);
  if (!isTemplate(template.replace(/\{(z|TileMatrix)\}/g, '')))
    throw refusal(name, template, `is not a template, as it has no {x} or {y}${advice}`);
}

export function fillTemplate(template: string, values: TemplateValues): string {
  return template.replace(ANY_FIELD, (field) => String(FIELDS.get(field)!(values)));
}

/** Level 0 has no quadkey. */
export const firstLevelOf = (template: string | undefined): number => (template?.includes('{quadkey}') ? 1 : 0);
