// Chooses a ruler's step and places its labels. Lengths are CSS pixels along the ruler.
import { type Fixed, type Tick, TICK_SPACING, type TickMaker, type Ticks, toNumber } from '../ticks/ticks.js';

/** Between two labels, at least. */
const LABEL_GAP = 4;
/** A step is fine enough if there is room for this many of its labels, wherever the ticks happen to lie. */
const WANTED_LABELS = 3;
/** Fewer labels than this do not tell the scale. */
const NEEDED_LABELS = 2;
/** No finer step is tried once ticks would be this close. */
const MIN_TICK_SPACING = 12;
/** Each try allows ticks this much closer. Neighbouring steps differ by more, so none is missed. */
const REFINEMENT = 0.67;
/** The share of the room that the heading may take. A longer one lies beside the ruler. */
const MAX_HEADING_SHARE = 0.35;

export interface RulerSpec {
  /** The values at its start and at its end. Either may be the greater. */
  readonly first: Fixed;
  readonly last: Fixed;
  readonly length: number;
  /** The part that other rulers leave for text. */
  readonly room: readonly [from: number, to: number];
  readonly makeTicks: TickMaker;
  describe(made: Ticks, ticks: Tick[]): { labels: string[]; shared: string };
  sizeOfLabel(text: string): number;
  sizeOfHeading(text: string): number;
}

export interface Mark {
  readonly at: number;
  /** Empty if there is no room for it. */
  readonly label: string;
}

export interface RulerLayout {
  /** In their order along the ruler. */
  readonly marks: Mark[];
  readonly heading: string;
  /** A time's heading is that of the earliest label, so it lies at that end. */
  readonly isHeadingAtEnd: boolean;
  readonly isHeadingBeside: boolean;
  /** World units between ticks at least, if they are closer than usual. */
  readonly least?: number;
}

interface CandidateLayout extends RulerLayout {
  readonly labelCount: number;
  /** From one label to the next, and how many that leaves room for. A pan changes neither. */
  readonly pitch: number;
  readonly capacity: number;
}

interface Label extends Mark {
  readonly tick: Tick;
  readonly size: number;
}

export const NO_LAYOUT: RulerLayout = { marks: [], heading: '', isHeadingAtEnd: false, isHeadingBeside: false };

/** Chooses by priority the labels that neither overlap nor are cut off. They keep their order. */
function fitting(labels: Label[], from: number, to: number): Label[] {
  const kept: Label[] = [];
  for (const label of labels.toSorted((a, b) => (b.tick.priority ?? 0) - (a.tick.priority ?? 0))) {
    const { at, size } = label;
    const isClear = kept.every((other) => Math.abs(other.at - at) >= (other.size + size) / 2 + LABEL_GAP);
    if (isClear && at - size / 2 >= from && at + size / 2 <= to) kept.push(label);
  }
  return labels.filter((label) => kept.includes(label));
}

/** A time is read under the last label that names its day, or other period. If that label is left out, so is the time. */
function readable(labels: Label[]): Label[] {
  let period = labels[0]?.tick.period;
  return labels.filter(({ tick }) => {
    if (tick.priority) period = tick.period;
    return tick.period === period;
  });
}

/** @param isCramped Gives up even spacing, and the heading's place on the ruler, to get more labels in. */
function layOut(spec: RulerSpec, made: Ticks, perPixel: number, isCramped: boolean): CandidateLayout {
  const { ticks } = made;
  const all = spec.describe(made, ticks).labels.map((label, index) => ({
    tick: ticks[index],
    at: toNumber(ticks[index].value - spec.first) / perPixel,
    label,
    size: spec.sizeOfLabel(label),
  }));
  const largest = Math.max(0, ...all.map(({ size }) => size));
  const spacing = made.step / Math.abs(perPixel);
  const stride = isCramped ? 1 : ([1, 2, 5].find((count) => count * spacing >= largest + LABEL_GAP) ?? 10);

  let [from, to] = spec.room;
  // Which heading it will be depends on the labels that fit beside it.
  const headings = [ticks.slice(0, 1), ticks.slice(-1)].map((end) => spec.describe(made, end).shared);
  const headingSize = Math.max(...headings.map((text) => (text ? spec.sizeOfHeading(text) : 0)));
  const isHeadingBeside = isCramped || headingSize > MAX_HEADING_SHARE * (to - from);
  const isHeadingAtEnd = perPixel < 0 && ticks[0]?.period !== undefined;
  if (!isHeadingBeside) [from, to] = isHeadingAtEnd ? [from, to - headingSize] : [from + headingSize, to];

  const wanted = all.filter(({ tick, label }) => label && (tick.priority || tick.index % BigInt(stride) === 0n));
  const besideHeading = readable(fitting(wanted, from, to));
  const headed = besideHeading.length > 0 ? besideHeading.map(({ tick }) => tick) : ticks;
  const heading = spec.describe(made, headed.length > 1 ? [headed[0], headed.at(-1)!] : headed).shared;
  const shown = heading ? besideHeading : readable(fitting(wanted, ...spec.room));
  return {
    marks: all
      .map((mark) => ({ at: mark.at, label: shown.includes(mark) ? mark.label : '' }))
      .sort((a, b) => a.at - b.at),
    heading,
    isHeadingAtEnd,
    isHeadingBeside,
    labelCount: shown.length,
    pitch: stride * spacing,
    capacity: Math.floor((to - from - largest) / (stride * spacing)),
  };
}

function isBetter(candidate: CandidateLayout, best: CandidateLayout): boolean {
  const [own, others] = [candidate, best].map(({ labelCount }) => Math.min(labelCount, NEEDED_LABELS));
  return own === others ? own > 0 && candidate.pitch < best.pitch * (1 - 1e-6) : own > others;
}

/** The coarsest step that gives enough labels, or else the one that gives most. */
function bestLayout(spec: RulerSpec, isCramped: boolean): CandidateLayout {
  const { first, last, length } = spec;
  const perPixel = toNumber(last - first) / length;
  const [from, to] = first < last ? [first, last] : [last, first];
  let best: CandidateLayout | undefined;
  let step: number | undefined;
  for (let spacing = TICK_SPACING; spacing >= MIN_TICK_SPACING; spacing *= REFINEMENT) {
    const least = spacing * Math.abs(perPixel);
    const made = spec.makeTicks(from, to, least);
    if (made.step === step) continue;
    step = made.step;
    const candidate = layOut(spec, made, perPixel, isCramped);
    if (!best || isBetter(candidate, best)) best = { ...candidate, least: best && least };
    if ((isCramped || best.capacity >= WANTED_LABELS) && best.labelCount >= NEEDED_LABELS) break;
  }
  return best!;
}

export function layOutRuler(spec: RulerSpec): RulerLayout {
  if (spec.first === spec.last) return NO_LAYOUT;
  const usual = bestLayout(spec, false);
  const cramped = usual.labelCount < NEEDED_LABELS && bestLayout(spec, true);
  return cramped && cramped.labelCount > usual.labelCount ? cramped : usual;
}
