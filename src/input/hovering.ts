import { allFinite } from '../geometry/scalar.js';
import { type InputHost, sourceOf } from './intents.js';
import { ownerByPlace } from './owners.js';

/** Follows a mouse or pen while none of its buttons is down. */
export function listenToHover(host: InputHost, signal: AbortSignal): void {
  let lastType: string | undefined;
  const onPointer = (event: PointerEvent): void => {
    // A captured `pointerup` does not say what lies under the pointer. The `pointerover` that follows it does.
    if (event.type === 'pointerover' && lastType !== 'pointerup') return;
    lastType = event.type;
    const { clientX, clientY } = event;
    const source = sourceOf(event);
    if (source === 'touch' || !allFinite(clientX, clientY)) return;
    if (event.type !== 'pointerleave' && event.buttons !== 0) return host.hover.pause();
    const isOver = event.type !== 'pointerleave' && !host.options.disabled && ownerByPlace(event, host) !== 'child';
    host.hover.moveTo(source, isOver ? () => host.pointOf({ clientX, clientY }) : undefined);
  };
  for (const type of ['pointerdown', 'pointermove', 'pointerup', 'pointerover', 'pointerleave'] as const)
    host.element.addEventListener(type, onPointer, { signal, passive: true });
}
