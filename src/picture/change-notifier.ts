import type { Viewer } from '../context/internal.js';

/** Who must hear that a picture has changed. It keeps none of them alive, and no image keeps the picture alive. */
export class ChangeNotifier {
  readonly #references = new Set<WeakRef<Viewer>>();
  readonly #known = new WeakSet<object>();
  /** Whether they have heard since the picture was last drawn. A million shapes then tell them once. */
  #haveHeard = false;

  add(watcher: Viewer): void {
    this.#haveHeard = false;
    if (this.#known.has(watcher)) return;
    this.#known.add(watcher);
    this.#references.add(new WeakRef(watcher));
  }

  /** Call when the picture is drawn. */
  noteShown(viewer: Viewer | undefined): void {
    this.#haveHeard = false;
    if (viewer) this.add(viewer);
  }

  announce(): void {
    if (this.#haveHeard) return;
    this.#haveHeard = true;
    for (const reference of this.#references) {
      const watcher = reference.deref();
      if (!watcher) this.#references.delete(reference);
      else if (watcher.changed() === false) this.#haveHeard = false;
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
