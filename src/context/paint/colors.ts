import { remember } from '../remember.js';
import type { NativeState } from '../render/native-state.js';

/** Forms that are surely colours. Programs make these by the thousand, so past a few they bypass browser and cache. */
const SURELY_VALID =
  /^(#([\da-f]{3}){1,2}|rgba?\(\d+(\.\d+)?(, ?\d+(\.\d+)?){2,3}\)|hsla?\(\d+(\.\d+)?(, ?\d+(\.\d+)?%){2}(, ?\d+(\.\d+)?)?\))$/i;
const FEW = 256;

/** Asks the browser what is a colour, and remembers. */
export class Colors {
  readonly #native: NativeState;
  readonly #known = new Map<string, string>();

  constructor(native: NativeState) {
    this.#native = native;
  }

  /** Text that will give this colour later; empty if it is no colour. */
  accept(text: string): string {
    return this.#known.get(text) ?? (this.#known.size > FEW && SURELY_VALID.test(text) ? text : this.normalise(text));
  }

  /** The colour as getters give it; empty if it is no colour. */
  normalise(text: string): string {
    const known = this.#known.get(text);
    if (known !== undefined) return known;
    const { context, applied } = this.#native;
    applied.fillStyle = undefined;
    const over = (sentinel: string): string => {
      context.fillStyle = sentinel;
      context.fillStyle = text;
      return context.fillStyle;
    };
    const first = over('#010203');
    const color = first !== '#010203' || over('#030201') === first ? first : '';
    // This one depends on the canvas's style, which can change.
    return /currentcolor/i.test(text) ? color : remember(this.#known, text, color);
  }

  /** The colour `share` of the way between two stops of a gradient. */
  mix(from: string, to: string, share: number): string {
    const [start, end] = [from, to].map((color) => channelsOf(this.normalise(color)));
    if (!start || !end) return this.normalise(`color-mix(in oklab, ${from}, ${to} ${share * 100}%)`) || from;
    const [red, green, blue, alpha] = start.map((channel, index) => channel + (end[index] - channel) * share);
    return `rgba(${Math.round(red)}, ${Math.round(green)}, ${Math.round(blue)}, ${alpha.toFixed(4)})`;
  }
}

/** Red, green, blue and alpha of a normalised colour, unless it is in a wider colour space. */
function channelsOf(color: string): number[] | undefined {
  if (/^#\w{6}$/.test(color)) return [...[1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16)), 1];
  return color.startsWith('rgba(') ? color.slice(5, -1).split(',').map(Number) : undefined;
}
