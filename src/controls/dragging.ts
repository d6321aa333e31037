/** Follows the pointer of a press on a control, in CSS pixels from its last place, until it lifts. */
export function followDrag(press: PointerEvent, onMove: (event: PointerEvent, dx: number, dy: number) => void): void {
  const target = press.currentTarget as HTMLElement;
  const ended = new AbortController();
  const { signal } = ended;
  // Client pixels differ from the control's own under a CSS scale or zoom.
  const zoom = target.getBoundingClientRect().width / target.offsetWidth || 1;
  const perPixel = Math.abs(zoom - 1) < 0.01 ? 1 : 1 / zoom;
  let last = press;
  const move = (event: PointerEvent): void => {
    if (event.pointerId !== press.pointerId) return;
    onMove(event, (event.clientX - last.clientX) * perPixel, (event.clientY - last.clientY) * perPixel);
    last = event;
  };
  if (press.isTrusted) target.setPointerCapture(press.pointerId);
  target.addEventListener('pointermove', move, { signal });
  for (const type of ['pointerup', 'pointercancel'] as const)
    target.addEventListener(type, ({ pointerId }) => pointerId === press.pointerId && ended.abort(), { signal });
}
