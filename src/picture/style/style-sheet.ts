import { usesCurrentColor } from '../../context/internal.js';
import type { Style } from './style.js';

/** Changes that are kept apart from the rest, so that a copy of the sheet copies only them. */
const MAX_RECENT = 4096;

const isCurrentColor = (paint: unknown): boolean => typeof paint === 'string' && usesCurrentColor(paint);

/** A picture's styles, by tag or group. */
export class StyleSheet {
  /** How many styles there are, and how many of them have each trait. */
  counts = { styles: 0, orders: 0, scaleLimits: 0, geometry: 0, currentColor: 0 };
  /** Copies share this one. While any may, changes go into `#recent`, where `null` marks a removal. */
  #shared = new Map<unknown, Style>();
  #recent: Map<unknown, Style | null> | undefined;

  get(key: unknown): Style | undefined {
    if (this.counts.styles === 0 || key === undefined) return undefined;
    const recent = this.#recent?.get(key);
    return recent === undefined ? this.#shared.get(key) : (recent ?? undefined);
  }

  set(key: unknown, style: Style | undefined): void {
    this.#count(this.get(key), -1);
    this.#count(style, 1);
    if (this.#recent?.size === MAX_RECENT) {
      this.#shared = this.toMap();
      this.#recent = undefined;
    }
    if (this.#recent) this.#recent.set(key, style ?? null);
    else if (style) this.#shared.set(key, style);
    else this.#shared.delete(key);
  }

  /** The sheet as it is now, which later changes leave alone. */
  copy(): StyleSheet {
    const copy = new StyleSheet();
    this.#recent ??= new Map();
    copy.counts = { ...this.counts };
    copy.#shared = this.#shared;
    copy.#recent = this.#recent.size > 0 ? new Map(this.#recent) : undefined;
    return copy;
  }

  toMap(): Map<unknown, Style> {
    const all = new Map(this.#shared);
    for (const [key, style] of this.#recent ?? []) {
      if (style) all.set(key, style);
      else all.delete(key);
    }
    return all;
  }

  #count(style: Style | undefined, step: number): void {
    if (!style) return;
    const { counts } = this;
    counts.styles += step;
    if (style.order) counts.orders += step;
    if (style.hasScaleLimits) counts.scaleLimits += step;
    if (style.hasGeometry) counts.geometry += step;
    if (isCurrentColor(style.fillStyle) || isCurrentColor(style.strokeStyle)) counts.currentColor += step;
  }
}
