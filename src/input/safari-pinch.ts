import type { InputHost } from './intents.js';
import { listen } from './listen.js';
import type { Wheel } from './wheel.js';

/** Scale and degrees since the gesture began. */
interface GestureEvent extends MouseEvent {
  readonly scale: number;
  readonly rotation: number;
}

/**
 * Safari reports a trackpad pinch with events of its own, which join the wheel's burst.
 * On a touch screen it sends them as well as pointer events, and there they add nothing.
 */
export function listenToSafariPinch(
  host: InputHost,
  wheel: Wheel,
  isTouching: () => boolean,
  signal: AbortSignal,
): void {
  let last = { scale: 1, rotation: 0 };
  const onGesture = (event: GestureEvent): void => {
    const { wheel: mode, noZoom, pinchSpeed } = host.options;
    if (mode === 'none' || noZoom || event.defaultPrevented || !host.accepts(event)) return;
    event.preventDefault();
    const { scale = 1, rotation = 0 } = event;
    if (!(scale > 0 && Number.isFinite(scale + rotation))) return;
    if (event.type === 'gesturechange' && !isTouching()) {
      wheel.send(event, {
        anchor: host.pointOf(event),
        zoom: (scale / last.scale) ** pinchSpeed,
        turn: rotation - last.rotation,
      });
    }
    last = event.type === 'gestureend' ? { scale: 1, rotation: 0 } : { scale, rotation };
  };
  for (const phase of ['start', 'change', 'end']) listen(host, host.element, `gesture${phase}`, onGesture, { signal });
}
