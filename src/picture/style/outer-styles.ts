// What the pictures round a nested one say about its shapes. From the outermost picture in, each has three says, and the
// first say on a member wins: the style of the tag that it gave its placement, that of the shape's group, and those of
// the groups of the placements on the way down, innermost first. So if a chip hides the group 'metal', that holds though
// a cell shows a tag in it; but not in a placement whose tag the chip itself shows.
import { remember } from '../../context/internal.js';
import { keyOf, merged, type Style } from './style.js';

/** One picture's styles for groups, and then all that is said of every shape before the next such picture's. */
interface Level {
  readonly ofGroups: ReadonlyMap<unknown, Style>;
  readonly after: Style | undefined;
}

/** Keys are long, and each picture looks its own up. So each gets a short one that stands for it. */
const shortKeys = new Map<string, string>();
let keyCount = 0;

/** It never changes. Ways down that come to the same have the same `key`, or there would be one for every path. */
export class OuterStyles {
  static readonly NONE = new OuterStyles(undefined, []);

  /** Empty if it says nothing. */
  readonly key: string;
  /** The widest `lineWidth` in it, or 0. */
  readonly lineWidth: number;
  readonly hasOrders: boolean;
  readonly #first: Style | undefined;
  readonly #levels: readonly Level[];

  private constructor(first: Style | undefined, levels: readonly Level[]) {
    this.#first = first;
    this.#levels = levels;
    const keys = levels.map(({ ofGroups, after }) => [
      after?.key,
      ...[...ofGroups].map(([group, { key }]) => `${keyOf(group)}=${key}`),
    ]);
    const key = (first?.key ?? '') + (keys.length > 0 ? JSON.stringify(keys) : '');
    this.key = key && (shortKeys.get(key) ?? remember(shortKeys, key, `${++keyCount}`));
    const styles = [first, ...levels.flatMap(({ ofGroups, after }) => [after, ...ofGroups.values()])];
    this.lineWidth = styles.reduce((widest, style) => Math.max(widest, style?.lineWidth ?? 0), 0);
    this.hasOrders = styles.some((style) => style?.order);
  }

  styleOf(group: unknown): Style | undefined {
    let style = this.#first;
    for (const { ofGroups, after } of this.#levels) style = merged(merged(style, ofGroups.get(group)), after);
    return style;
  }

  /**
   * One picture further in, through a placement.
   * @param ofTag The style of the placement's tag.
   * @param group The placement's.
   * @param ownStyleOf The styles for groups of the picture that has the placement.
   * @param groups The groups within the placement.
   */
  enter(
    ofTag: Style | undefined,
    group: unknown,
    ownStyleOf: (group: unknown) => Style | undefined,
    groups: ReadonlySet<unknown>,
  ): OuterStyles {
    let first = this.#first;
    const levels: Level[] = [];
    const sayOfAll = (style: Style | undefined): void => {
      const last = levels.pop();
      if (last) levels.push({ ...last, after: merged(last.after, style) });
      else first = merged(first, style);
    };
    const sayOfGroups = (styleOf: (group: unknown) => Style | undefined): void => {
      const ofGroups = new Map<unknown, Style>();
      for (const key of groups) if (styleOf(key)) ofGroups.set(key, styleOf(key)!);
      // Starting from the stronger says hides the members that can no longer count.
      if (ofGroups.size > 0) levels.push({ ofGroups, after: levels.at(-1)?.after ?? first });
      sayOfAll(styleOf(group));
    };
    for (const { ofGroups, after } of this.#levels) {
      sayOfGroups((key) => ofGroups.get(key));
      sayOfAll(after);
    }
    sayOfAll(ofTag);
    sayOfGroups(ownStyleOf);
    return new OuterStyles(first, levels);
  }
}
