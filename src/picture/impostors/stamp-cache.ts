import type { Stamp } from './stamp.js';

/** What the stamps of all pictures may take together, and what even the smallest counts as. */
const MAX_BYTES = 24 * 2 ** 20;
const LEAST_BYTES = 2 ** 10;

/** From the one that was used longest ago. */
const kept = new Set<Stamp>();
let totalBytes = 0;

const bytesOf = (stamp: Stamp): number => Math.max(LEAST_BYTES, stamp.bytes);

/** Notes that a stamp is in use. A new one may take the place of those that were used longest ago. */
export function keepStamp(stamp: Stamp): void {
  if (!kept.delete(stamp)) totalBytes += bytesOf(stamp);
  for (const old of totalBytes > MAX_BYTES ? kept : []) {
    if (totalBytes <= MAX_BYTES) break;
    kept.delete(old);
    totalBytes -= bytesOf(old);
    old.release();
  }
  kept.add(stamp);
}
