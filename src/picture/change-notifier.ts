import type { ChangeListener } from '../context/internal.js';
import type { PictureContent } from './record/content.js';

/** A listener hears of changes once in a round, so a million shapes tell it once. A round ends when any picture is drawn. */
let round = 0;
const notifiers = new WeakMap<PictureContent, ChangeNotifier>();

/** Who must hear that a picture has changed. It keeps none of them alive, and no image keeps the picture alive. */
export class ChangeNotifier {
  readonly #content: PictureContent;
  readonly #references = new Set<WeakRef<ChangeListener>>();
  readonly #known = new WeakSet<object>();
  #lastRound = -1;
  #onLoad: (() => void) | undefined;

  constructor(content: PictureContent) {
    this.#content = content;
    notifiers.set(content, this);
  }

  add(listener: ChangeListener): void {
    round++;
    if (this.#known.has(listener)) return;
    this.#known.add(listener);
    this.#references.add(new WeakRef(listener));
  }

  /** Call when the picture is drawn. */
  noteShown(listener: ChangeListener | undefined): void {
    if (listener) this.add(listener);
    else round++;
  }

  /** Tells those who show this picture, or any that holds it. */
  announce(): void {
    if (!this.#tell()) round++;
  }

  /** @param onLoad One function serves every image. It lives as long as the content does, which an outer picture may hold. */
  watchImage(image: HTMLImageElement, onLoad: () => void): void {
    this.#onLoad = onLoad;
    if (this.#known.has(image)) return;
    this.#known.add(image);
    image.addEventListener('load', weakly(this.#onLoad));
  }

  /** @returns Whether all took notice. */
  #tell(): boolean {
    if (this.#lastRound === round) return true;
    this.#lastRound = round;
    let haveHeard = true;
    for (const reference of this.#references) {
      const listener = reference.deref();
      if (!listener) this.#references.delete(reference);
      else if (listener.changed() === false) haveHeard = false;
    }
    for (const holder of this.#content.holders()) if (!notifiers.get(holder)!.#tell()) haveHeard = false;
    return haveHeard;
  }
}

function weakly(callback: () => void): () => void {
  const reference = new WeakRef(callback);
  return () => reference.deref()?.();
}
