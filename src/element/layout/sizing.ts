import type { ReactiveController, ReactiveElement } from 'lit';
import type { ScreenPoint } from '../../camera/camera.js';
import { centerOf, type Size } from '../../camera/screen.js';
import { windowOf } from '../../input/listen.js';

/** In pixels. Firefox leaves the percentages in the shorthand. */
function paddingOf(node: Element): string {
  const { paddingTop, paddingRight, paddingBottom, paddingLeft } = windowOf(node).getComputedStyle(node);
  return `${paddingTop} ${paddingRight} ${paddingBottom} ${paddingLeft}`;
}

/** Watches the size of the drawing area and the pixel ratio. */
export class Sizing implements ReactiveController {
  size: Size = { width: 0, height: 0 };
  pixelRatio = 0;
  readonly #host: HTMLElement;
  readonly #shell: { readonly area: HTMLElement };
  readonly #onChange: () => void;
  #watching: AbortController | undefined;

  /** @param onChange Called before the browser paints. It should call `measure`. */
  constructor(host: ReactiveElement, shell: { readonly area: HTMLElement }, onChange: () => void) {
    this.#host = host;
    this.#shell = shell;
    this.#onChange = onChange;
    host.addController(this);
  }

  /** Reads the layout now. @returns Whether anything has changed. */
  measure(): boolean {
    const { area } = this.#shell;
    const view = windowOf(area);
    const pixelRatio = view.devicePixelRatio * (area.currentCSSZoom ?? 1);
    this.#matchPadding();
    // Unlike a client rectangle, these ignore CSS transforms. They are "auto" or a percentage while hidden.
    const style = view.getComputedStyle(area);
    const [width, height] = [style.width, style.height].map((length) =>
      length.endsWith('px') ? parseFloat(length) : 0,
    );
    if (width === this.size.width && height === this.size.height && pixelRatio === this.pixelRatio) return false;
    this.size = { width, height };
    this.pixelRatio = pixelRatio;
    return true;
  }

  /** Where a client point lies in the drawing area. One that is not finite counts as the middle. */
  pointOf({ clientX, clientY }: { clientX: number; clientY: number }): ScreenPoint {
    const { left, top, width, height } = this.#shell.area.getBoundingClientRect();
    // Computed sizes are rounded to six digits, which must not pass for a CSS scale.
    const zoom = (own: number, shown: number): number =>
      Math.abs(own - shown) < 0.01 || !own || !shown ? 1 : own / shown;
    const x = (clientX - left) * zoom(this.size.width, width);
    const y = (clientY - top) * zoom(this.size.height, height);
    return Number.isFinite(x + y) ? { x, y } : centerOf(this.size);
  }

  hostConnected(): void {
    const { area } = this.#shell;
    const view = windowOf(area);
    this.#watching = new AbortController();
    const { signal } = this.#watching;
    const observer = new view.ResizeObserver(this.#onChange);
    observer.observe(area);
    // A change of the host's padding changes one of its two boxes, and an observer can watch only one.
    const borderObserver = new view.ResizeObserver(this.#onChange);
    observer.observe(this.#host);
    borderObserver.observe(this.#host, { box: 'border-box' });
    // CSS zoom changes only the device pixels, which not every engine can watch.
    if ('devicePixelContentBoxSize' in view.ResizeObserverEntry.prototype)
      observer.observe(area.parentElement!, { box: 'device-pixel-content-box' });
    // No observer runs between the layout for print and the printing.
    view.matchMedia('print').addEventListener('change', this.#onChange, { signal });
    signal.addEventListener('abort', () => [observer, borderObserver].forEach((each) => each.disconnect()));
    const watchRatio = (): void => {
      const onChange = (): void => {
        watchRatio();
        this.#onChange();
      };
      view
        .matchMedia(`(resolution: ${view.devicePixelRatio}dppx)`)
        .addEventListener('change', onChange, { once: true, signal });
    };
    watchRatio();
  }

  hostDisconnected(): void {
    this.#watching?.abort();
  }

  /** The frame round the area inherits the host's padding. But its percentages would be of the host, and not of the host's parent. */
  #matchPadding(): void {
    const frame = this.#shell.area.parentElement!;
    const [wanted, own] = [this.#host, frame].map(paddingOf);
    if (wanted !== own && own.includes('px')) frame.style.padding = wanted;
  }
}
