import type { InputHost } from './intents.js';
import { listen } from './listen.js';
import { ownerOfPress } from './owners.js';

/** What the pointers are doing, as far as it bears on what the browser would do with them. */
export interface PointerUse {
  /** Whether a press is in progress that the element has a use for. */
  readonly isOurs: boolean;
  /** Whether fingers are down that must not scroll the page. */
  readonly holdsTouch: boolean;
  /** Whether the last press was the middle button's, and ours. */
  readonly usedMiddleButton: boolean;
  /** @returns Whether the last press was a drag. It says so once. */
  takeDrag(): boolean;
}

/** Cancels the browser's own handling of the presses that the element uses, and of no others. */
export function preventDefaults(host: InputHost, use: PointerUse, signal: AbortSignal): void {
  const { element } = host;
  const preventIf = <E extends Event>(type: string, test: (event: E) => boolean): void =>
    listen(host, element, type, (event: E) => test(event) && event.cancelable && event.preventDefault(), { signal });

  for (const type of ['dragstart', 'selectstart']) preventIf(type, () => use.isOurs);
  preventIf('touchmove', () => use.holdsTouch);
  // The middle button would start the browser's own scrolling, and on Linux paste.
  for (const type of ['mousedown', 'mouseup'])
    preventIf(type, (event: MouseEvent) => event.button === 1 && use.usedMiddleButton);
  preventIf(
    'auxclick',
    (event: MouseEvent) => event.button === 1 && use.usedMiddleButton && !(event.target as Element).closest('a[href]'),
  );
  preventIf(
    'contextmenu',
    (event: MouseEvent) => host.options.panButton.includes('right') && ownerOfPress(event, host) === 'world',
  );

  const swallowClick = (event: MouseEvent): void => {
    // A click from the keyboard or a script has a count of 0.
    if (event.detail === 0 || !use.takeDrag()) return;
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  for (const type of ['click', 'auxclick']) listen(host, element, type, swallowClick, { signal, capture: true });
}
