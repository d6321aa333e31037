import { Box } from '../../geometry/box.js';
import { Mapping, type Projection } from '../../geometry/mapping.js';
import type { Vertex } from '../../geometry/scalar.js';
import { Transform } from '../../geometry/transform.js';
import type { Label } from '../record/draw-op.js';
import type { Occurrence } from '../replay/scope.js';
import { clippedArea } from '../replay/space.js';
import { CollisionGrid } from './collision-grid.js';
import { slide } from './slide.js';
import type { Meters, TextMeter } from './text-meter.js';

/** CSS pixels by which a halo reaches past the letters. */
export const HALO = 1.5;

const ENDLESS = new Box(-Infinity, -Infinity, Infinity, Infinity);

/** A label that may be shown. */
export interface LabelCandidate extends Occurrence {
  readonly label: Label;
}

/** A label where it is shown, in CSS pixels. */
export interface PlacedLabel {
  readonly candidate: LabelCandidate;
  readonly text: string;
  readonly at: Vertex;
  readonly box: Box;
}

let segmenter: Intl.Segmenter | undefined;

function charactersOf(text: string): string[] {
  // A segmenter is slow, and printable ASCII needs none.
  if (!Intl.Segmenter || /^[ -~]*$/.test(text)) return [...text];
  return Array.from((segmenter ??= new Intl.Segmenter()).segment(text), ({ segment }) => segment);
}

/** Places labels one after another, each only where it overlaps none before it. */
export class Placer {
  readonly #projection: Projection;
  readonly #meters: Meters;
  readonly #grid = new CollisionGrid();
  readonly #anchor = new Transform();
  readonly #toScreen = new Mapping();

  /** @param projection From the outermost picture's space to CSS pixels. */
  constructor(projection: Projection, meters: Meters) {
    this.#projection = projection;
    this.#meters = meters;
  }

  /** Whether a label's rectangle is large enough for it to show, wherever that lies. It errs on the side of yes. */
  mayHaveRoom(candidate: LabelCandidate): boolean {
    const { label, page, slot } = candidate;
    const { width, height } = this.#enter(candidate).mapBox(label.within!, new Box());
    const line = this.#meters(page.styleOf(slot).text).lineHeight;
    return width > line / 8 && height > line - 2;
  }

  /** Whether a label's anchor lies within the boxes of its clips. */
  isUnclipped(candidate: LabelCandidate): boolean {
    const area = this.#clipped(candidate, ENDLESS);
    if (area === ENDLESS) return true;
    const toScreen = this.#enter(candidate);
    return !area.outcode(toScreen.x(0, 0), toScreen.y(0, 0));
  }

  /** @param visible Where a label with a rectangle must stay, and what any must reach into. */
  place(candidate: LabelCandidate, visible = ENDLESS): PlacedLabel | undefined {
    const { label, page, slot } = candidate;
    const meter = this.#meters(page.styleOf(slot).text);
    const toScreen = this.#enter(candidate);
    const home: Vertex = [toScreen.x(0, 0) + label.offsetX, toScreen.y(0, 0) + label.offsetY];
    // In a crowd, most labels are ruled out without being measured.
    if (!label.within && this.#grid.overlaps(meter.leastBoxOf(label.text).moved(...home))) return undefined;
    const fit = label.within
      ? this.#fit(label, meter, home, this.#clipped(candidate, visible))
      : { text: label.text, at: home };
    const box =
      fit &&
      meter
        .boxOf(fit.text)
        .moved(...fit.at)
        .grown(label.halo ? HALO : 0);
    if (!box || !visible.touches(box) || this.#grid.overlaps(box)) return undefined;
    this.#grid.add(box);
    return { candidate, ...fit, box: this.#clipped(candidate, box) };
  }

  /** @returns From a label's user space, measured from its anchor, to CSS pixels. It is valid until the next call. */
  #enter({ scope, page, slot }: LabelCandidate): Mapping {
    return this.#toScreen.project(this.#projection, scope.transformOf(page, slot, this.#anchor));
  }

  #clipped({ scope, page, slot }: LabelCandidate, area: Box): Box {
    return clippedArea(area, scope.clipOf(page, slot), this.#projection);
  }

  /** As much of a label as fits in its rectangle, found by bisection. */
  #fit(
    { text, within }: Label,
    meter: TextMeter,
    home: Vertex,
    visible: Box,
  ): Pick<PlacedLabel, 'text' | 'at'> | undefined {
    const tried = (part: string): Pick<PlacedLabel, 'text' | 'at'> | undefined => {
      const at = slide(meter.boxOf(part), home, visible, within!, this.#toScreen);
      return at && { text: part, at };
    };
    if (!visible.touches(this.#toScreen.mapBox(within!, new Box()))) return undefined;
    let best = tried(text);
    if (best) return best;
    const characters = charactersOf(text);
    // The first try is the shortest, since most labels that don't fit have no room at all.
    for (let fits = 0, fails = characters.length, count = 1; fails - fits > 1; count = (fits + fails) >> 1) {
      const fit = tried(`${characters.slice(0, count).join('').trimEnd()}…`);
      if (fit) [best, fits] = [fit, count];
      else fails = count;
    }
    return best;
  }
}
