import { mapSides, NO_SIDES, type Sides } from '../camera/screen.js';
import type { FarContext } from '../context/index.js';
import type { InputRegion } from '../input/intents.js';
import type { DrawDetail } from './events.js';

/** What a control adds to its canvas. */
export interface Attachment {
  readonly element: Element;
  /** Presses, the wheel and keys on it then move the view, as input. */
  region?(): InputRegion;
  /** What it covers of each edge, which the view keeps clear of. */
  inset?(): Sides;
  /** Draws it into an export, in CSS pixels. */
  paint?(context: FarContext, frame: DrawDetail): void;
  /** Whether it is painted over the others. */
  isOnTop?(): boolean;
}

export class Attachments {
  /** What they covered of each edge when that was last measured. */
  inset = NO_SIDES;
  /** Whether it is known to have changed since. */
  isStale = false;
  readonly #all = new Set<Attachment>();
  readonly #wake: () => void;

  /** @param wake Asks for a frame, in which the inset is measured. */
  constructor(wake: () => void) {
    this.#wake = wake;
  }

  get all(): Attachment[] {
    return [...this.#all];
  }

  /** Keeps it until `signal` aborts. */
  add(attachment: Attachment, signal: AbortSignal): void {
    this.#all.add(attachment);
    signal.addEventListener('abort', () => this.#all.delete(attachment));
  }

  /** What draws the controls into an export, in order. */
  get overlays(): NonNullable<Attachment['paint']>[] {
    const levelOf = (attachment: Attachment): number => (attachment.isOnTop?.() ? 1 : 0);
    return this.all.sort((a, b) => levelOf(a) - levelOf(b)).flatMap(({ paint }) => paint ?? []);
  }

  markStale(): void {
    this.isStale = true;
    this.#wake();
  }

  /** Two on one edge lie over each other, so the larger counts. */
  measureInset(): Sides {
    const insets = this.all.map((attachment) => attachment.inset?.() ?? NO_SIDES);
    this.inset = mapSides(NO_SIDES, (none, side) => Math.max(none, ...insets.map((inset) => inset[side])));
    this.isStale = false;
    return this.inset;
  }

  regionOf(event: Event): InputRegion | undefined {
    const path = event.composedPath();
    return this.all.find(({ element, region }) => region && path.includes(element))?.region!();
  }
}
