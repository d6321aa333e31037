import { remember } from '../remember.js';
import type { NativeState } from '../render/native-state.js';
import { styleOf } from '../render/inherited.js';

/** Forms that are surely colours. Programs make these by the thousand, so past a few they bypass browser and cache. */
const SURELY_VALID =
  /^(#([\da-f]{3}){1,2}|rgba?\(\d+(\.\d+)?(, ?\d+(\.\d+)?){2,3}\)|hsla?\(\d+(\.\d+)?(, ?\d+(\.\d+)?%){2}(, ?\d+(\.\d+)?)?\))$/i;
const FEW = 256;

export function usesCurrentColor(color: string): boolean {
  // The length spares most colours the test.
  return color.length > 11 && /currentcolor/i.test(color);
}

/** Asks the browser what is a colour, and remembers. */
export class Colors {
  /** For a recording, whose `currentColor` is that of the canvas on which it is replayed. */
  keepsCurrentColor = false;
  readonly #native: NativeState;
  readonly #known = new Map<string, string>();

  constructor(native: NativeState) {
    this.#native = native;
  }

  /** Text that will give this colour later; empty if it is no colour. */
  accept(text: string): string {
    return this.#known.get(text) ?? this.#acceptNew(text);
  }

  #acceptNew(text: string): string {
    if (this.#known.size > FEW && SURELY_VALID.test(text)) return text;
    const color = this.normalise(text);
    return color && this.keepsCurrentColor && usesCurrentColor(text) ? text : color;
  }

  /** Red, green, blue and alpha, unless the colour is in a wider colour space. */
  channelsOf(color: string): number[] | undefined {
    return parseChannels(color) ?? parseChannels(this.normalise(color));
  }

  /** The colour as getters give it; empty if it is no colour. */
  normalise(text: string): string {
    const known = this.#known.get(text);
    if (known !== undefined) return known;
    const { context, applied, origin } = this.#native;
    const inherited = usesCurrentColor(text) && styleOf(origin)?.color;
    applied.fillStyle = undefined;
    const over = (sentinel: string): string => {
      context.fillStyle = sentinel;
      context.fillStyle = inherited ? text.replace(/currentcolor/gi, inherited) : text;
      return context.fillStyle;
    };
    const first = over('#010203');
    const color = first !== '#010203' || over('#030201') === first ? first : '';
    // This one depends on the canvas's style, which can change.
    return usesCurrentColor(text) ? color : remember(this.#known, text, color);
  }

  /** The colour `share` of the way between two stops of a gradient. */
  mix(from: string, to: string, share: number): string {
    const [start, end] = [from, to].map((color) => this.channelsOf(color));
    if (!start || !end) return this.normalise(`color-mix(in oklab, ${from}, ${to} ${share * 100}%)`) || from;
    const [red, green, blue, alpha] = start.map((channel, index) => channel + (end[index] - channel) * share);
    return `rgba(${Math.round(red)}, ${Math.round(green)}, ${Math.round(blue)}, ${alpha.toFixed(4)})`;
  }
}

function parseChannels(color: string): number[] | undefined {
  if (/^#\w{6}$/.test(color)) {
    const value = parseInt(color.slice(1), 16);
    return [value >> 16, (value >> 8) & 255, value & 255, 1];
  }
  const found = /^rgba?\(([\d. ]+),([\d. ]+),([\d. ]+)(?:,([\d. ]+))?\)$/.exec(color);
  if (!found) return undefined;
  return [Math.min(255, +found[1]), Math.min(255, +found[2]), Math.min(255, +found[3]), Math.min(1, +(found[4] ?? 1))];
}
