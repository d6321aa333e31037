import type { Change, InputHost, InputOptions } from './intents.js';
import { listen } from './listen.js';

/** Which way each arrow key moves the content. */
export const ARROWS = new Map<string, readonly [x: number, y: number]>([
  ['ArrowLeft', [1, 0]],
  ['ArrowRight', [-1, 0]],
  ['ArrowUp', [0, 1]],
  ['ArrowDown', [0, -1]],
]);

/** Keyed by what a key types and not by where it is, so that any layout works. */
function changeFor(
  key: string,
  { noPan, noZoom, rotatable, panStep, zoomStep, rotateStep }: InputOptions,
): Change | undefined {
  const arrow = ARROWS.get(key);
  if (arrow) return noPan ? undefined : { pan: { x: arrow[0] * panStep, y: arrow[1] * panStep } };
  switch (key) {
    case '+':
    case '=':
      return noZoom ? undefined : { zoom: zoomStep };
    case '-':
      return noZoom ? undefined : { zoom: 1 / zoomStep };
    case '[':
    case ']':
      return rotatable ? { turn: key === '[' ? -rotateStep : rotateStep } : undefined;
    default:
      return undefined;
  }
}

/** Some layouts type brackets with AltGr, which Windows reports as ctrl+alt, or with a Mac's Option key. */
function isShortcut(event: KeyboardEvent): boolean {
  if (event.metaKey) return true;
  if (event.getModifierState('AltGraph') || (event.altKey && '[]'.includes(event.key))) return false;
  return event.ctrlKey || event.altKey;
}

export function listenToKeys(host: InputHost, cancelGestures: () => void, signal: AbortSignal): void {
  const onKeyDown = (event: KeyboardEvent): void => {
    const { element, options, intents } = host;
    if (event.composedPath()[0] !== element || options.noKeyboard || event.defaultPrevented || !host.accepts(event))
      return;
    if (event.key === 'Escape') {
      // It works in an alt-drag too.
      if (!intents.revert()) return;
      cancelGestures();
    } else {
      const change = changeFor(event.key, options);
      if (isShortcut(event) || !(change || (event.key === '0' && !(options.noPan && options.noZoom)))) return;
      if (change) intents.step(change);
      else intents.act('keyboard', 'reset');
    }
    event.preventDefault();
  };
  listen(host, host.element, 'keydown', onKeyDown, { signal });
}
