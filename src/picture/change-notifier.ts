import type { ChangeListener } from '../context/internal.js';

/** Who must hear that a picture has changed. It keeps none of them alive, and no image keeps the picture alive. */
export class ChangeNotifier {
  readonly #references = new Set<WeakRef<ChangeListener>>();
  readonly #known = new WeakSet<object>();
  /** Whether they have heard since the picture was last drawn. A million shapes then tell them once. */
  #haveHeard = false;

  add(listener: ChangeListener): void {
    this.#haveHeard = false;
    if (this.#known.has(listener)) return;
    this.#known.add(listener);
    this.#references.add(new WeakRef(listener));
  }

  /** Call when the picture is drawn. */
  noteShown(listener: ChangeListener | undefined): void {
    this.#haveHeard = false;
    if (listener) this.add(listener);
  }

  announce(): void {
    if (this.#haveHeard) return;
    this.#haveHeard = true;
    for (const reference of this.#references) {
      const listener = reference.deref();
      if (!listener) this.#references.delete(reference);
      else if (listener.changed() === false) this.#haveHeard = false;
    }
  }

  /** @param onLoad Held weakly: the caller keeps it alive. */
  watchImage(image: HTMLImageElement, onLoad: () => void): void {
    if (this.#known.has(image)) return;
    this.#known.add(image);
    image.addEventListener('load', weakly(onLoad));
  }
}

function weakly(callback: () => void): () => void {
  const reference = new WeakRef(callback);
  return () => reference.deref()?.();
}
