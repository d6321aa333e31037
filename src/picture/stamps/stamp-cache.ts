import type { Cascade } from '../style/cascade.js';
import type { Stamp, StampPlan } from './stamp.js';

/** What the stamps of all pictures may take together, and what even the smallest counts as. */
const MAX_BYTES = 24 * 2 ** 20;
const LEAST_BYTES = 2 ** 14;

interface Entry {
  readonly stamp: Stamp;
  /** What else its pixels depend on. */
  readonly environment: string;
  readonly bytes: number;
  /** The entries of its cascade. */
  readonly siblings: Entry[];
}

const byCascade = new WeakMap<Cascade, Entry[]>();
/** From the one that was used longest ago. */
const entries = new Set<Entry>();
let totalBytes = 0;

function isSamePlan({ linear: one, order, alpha }: StampPlan, other: StampPlan): boolean {
  const { a, b, c, d } = other.linear;
  return one.a === a && one.b === b && one.c === c && one.d === d && order === other.order && alpha === other.alpha;
}

export function findStamp(cascade: Cascade, plan: StampPlan, environment: string): Stamp | undefined {
  const entry = byCascade
    .get(cascade)
    ?.findLast((other) => isSamePlan(other.stamp.plan, plan) && other.environment === environment);
  if (entry && entries.delete(entry)) entries.add(entry);
  return entry?.stamp;
}

/** Keeps a stamp, in the place of those that were used longest ago. */
export function keepStamp(cascade: Cascade, stamp: Stamp, environment: string): void {
  const { width = 0, height = 0 } = stamp.bitmap?.canvas ?? {};
  const bytes = Math.max(LEAST_BYTES, 4 * width * height);
  for (const old of entries) {
    if (totalBytes + bytes <= MAX_BYTES) break;
    entries.delete(old);
    old.siblings.splice(old.siblings.indexOf(old), 1);
    old.stamp.release();
    totalBytes -= old.bytes;
  }
  if (!byCascade.has(cascade)) byCascade.set(cascade, []);
  const entry = { stamp, environment, bytes, siblings: byCascade.get(cascade)! };
  entry.siblings.push(entry);
  entries.add(entry);
  totalBytes += bytes;
}
