import type { InputHost } from './intents.js';
import { listen } from './listen.js';

/** Values of `MouseEvent.button`. */
const [MIDDLE, RIGHT] = [1, 2];

/** What the pointers are doing, as far as it bears on what the browser would do with them. */
export interface PointerUse {
  /** Whether a press is in progress that the element has a use for. */
  readonly isOurs: boolean;
  /** Whether fingers are down that must not scroll the page. */
  readonly holdsTouch: boolean;
  /** The button of the last press, if that was ours. */
  readonly usedButton: number | undefined;
  /** @returns Whether the last press was a drag. It says so once. */
  takeDrag(): boolean;
}

/** Cancels the browser's own handling of the presses that the element uses, and of no others. */
export function preventDefaults(host: InputHost, use: PointerUse, signal: AbortSignal): void {
  const { element } = host;
  const preventIf = <E extends Event>(type: string, test: (event: E) => boolean): void =>
    listen(host, element, type, (event: E) => test(event) && event.cancelable && event.preventDefault(), { signal });
  const isUsed = (event: MouseEvent, button: number): boolean => event.button === button && use.usedButton === button;

  for (const type of ['dragstart', 'selectstart']) preventIf(type, () => use.isOurs);
  preventIf('touchmove', () => use.holdsTouch);
  // The middle button would start the browser's own scrolling, and on Linux paste.
  for (const type of ['mousedown', 'mouseup']) preventIf(type, (event: MouseEvent) => isUsed(event, MIDDLE));
  preventIf('auxclick', (event: MouseEvent) => isUsed(event, MIDDLE) && !(event.target as Element).closest('a[href]'));
  // The Menu key and a long press open it too, and have no button.
  preventIf(
    'contextmenu',
    (event: MouseEvent) => isUsed(event, RIGHT) && host.options.panButton.includes('right') && !host.options.noPan,
  );

  const swallowClick = (event: MouseEvent): void => {
    // A click from the keyboard or a script has a count of 0.
    if (event.detail === 0 || !use.takeDrag()) return;
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  for (const type of ['click', 'auxclick']) listen(host, element, type, swallowClick, { signal, capture: true });
}
