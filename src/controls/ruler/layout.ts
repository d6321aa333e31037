import type { Tick } from '../ticks/ticks.js';

/** CSS pixels between two labels, at least. */
const LABEL_GAP = 8;

export interface Mark {
  /** CSS pixels along the ruler. */
  readonly at: number;
  /** Empty if there is no room for it. */
  readonly label: string;
}

/**
 * Centres labels on their ticks, and leaves out those that would overlap or be cut off.
 * @param sizeOf A label's size along the ruler.
 * @param room The part of the ruler that labels may use.
 */
export function layOut(
  ticks: Tick[],
  places: number[],
  labels: string[],
  sizeOf: (label: string) => number,
  room: [from: number, to: number],
): Mark[] {
  const sizes = labels.map(sizeOf);
  const spacing = places.length > 1 ? Math.abs(places.at(-1)! - places[0]) / (places.length - 1) : Infinity;
  const needed = (Math.max(0, ...sizes) + LABEL_GAP) / spacing;
  const stride = BigInt([1, 2, 5].find((count) => count >= needed) ?? 10);
  const marks = ticks.map(({ index }, at) => ({
    at: places[at],
    label: index % stride === 0n ? labels[at] : '',
    size: sizes[at],
  }));
  let reached = room[0] - LABEL_GAP;
  return marks
    .sort((a, b) => a.at - b.at)
    .map(({ at, label, size }) => {
      if (!label || at - size / 2 < reached + LABEL_GAP || at + size / 2 > room[1]) return { at, label: '' };
      reached = at + size / 2;
      return { at, label };
    });
}
