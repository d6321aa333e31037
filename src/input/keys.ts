import { allowsAxis, type Change, type InputHost, type InputOptions, type InputRegion, panOf } from './intents.js';
import { listen } from './listen.js';

/** Which way each arrow key moves the content. */
export const ARROWS = new Map<string, readonly [x: number, y: number]>([
  ['ArrowLeft', [1, 0]],
  ['ArrowRight', [-1, 0]],
  ['ArrowUp', [0, 1]],
  ['ArrowDown', [0, -1]],
]);

/** Keyed by what a key types and not by where it is, so that any layout works. */
function changeFor(key: string, options: InputOptions, region: InputRegion | undefined): Change | undefined {
  const { noZoom, rotatable, panStep, zoomStep, rotateStep } = options;
  const { along, keyStep = { x: panStep, y: panStep } } = region ?? {};
  if (!allowsAxis(along, options)) return undefined;
  const arrow = ARROWS.get(key);
  if (arrow) {
    const { x, y } = panOf({ pan: { x: arrow[0], y: arrow[1] }, along }, options);
    return x || y ? { pan: { x: x * keyStep.x, y: y * keyStep.y } } : undefined;
  }
  switch (key) {
    case '+':
    case '=':
      return noZoom ? undefined : { zoom: zoomStep, along };
    case '-':
      return noZoom ? undefined : { zoom: 1 / zoomStep, along };
    case '[':
    case ']':
      return rotatable && !along ? { turn: key === '[' ? -rotateStep : rotateStep } : undefined;
    default:
      return undefined;
  }
}

/** Some layouts type brackets with AltGr, which Windows reports as ctrl+alt, or with a Mac's Option key. */
export function isShortcut(event: KeyboardEvent): boolean {
  if (event.metaKey) return true;
  if (event.getModifierState('AltGraph') || (event.altKey && '[]'.includes(event.key))) return false;
  return event.ctrlKey || event.altKey;
}

export function listenToKeys(host: InputHost, cancelGestures: () => void, signal: AbortSignal): void {
  const onKeyDown = (event: KeyboardEvent): void => {
    const { element, options, intents } = host;
    const region = host.regionOf(event);
    const isOurs = region || event.composedPath()[0] === element;
    if (!isOurs || options.noKeyboard || event.defaultPrevented || !host.accepts(event)) return;
    if (event.key === 'Escape') {
      // It works in an alt-drag too.
      if (!intents.revert()) return;
      cancelGestures();
    } else {
      const change = changeFor(event.key, options, region);
      const resets = event.key === '0' && !region && !(options.noPan && options.noZoom);
      if (isShortcut(event) || !(change || resets)) return;
      if (change) intents.step(change);
      else intents.act('keyboard', 'reset');
    }
    event.preventDefault();
  };
  listen(host, host.element, 'keydown', onKeyDown, { signal });
}
