import type { TextSettings } from '../context/internal.js';

/** The share of a text's width that lies to the left of its anchor. @param inherited The canvas's direction. */
export function shareBeforeAnchor({ textAlign, direction }: TextSettings, inherited: string): number {
  const isRightToLeft = (direction === 'inherit' ? inherited : direction) === 'rtl';
  if (textAlign === 'center') return 1 / 2;
  return textAlign === 'right' || textAlign === (isRightToLeft ? 'start' : 'end') ? 1 : 0;
}
