/** Milliseconds for which a control's code may still be on its way. */
const PATIENCE = 3000;
const CONTROL = /^far-(buttons|crosshair|grid|minimap|ruler|scale-bar|selection|tiles)$/;

/** A control that was not imported is a tag that shows nothing, and the browser says nothing of it. */
export function warnOfMissingControls(slot: HTMLSlotElement): void {
  const findMissing = (): Element | undefined =>
    slot.assignedElements().find((child) => CONTROL.test(child.localName) && !child.matches(':defined'));
  const warn = (): void => {
    const name = findMissing()?.localName;
    if (name) console.warn(`<${name}> is not defined. Import far-canvas/controls, or dist/cdn/controls.js.`);
  };
  let timer: number | undefined;
  slot.addEventListener('slotchange', () => {
    clearTimeout(timer);
    if (findMissing()) timer = setTimeout(warn, PATIENCE);
  });
}
