import { listenToHover } from './hovering.js';
import type { Gesture, InputHost } from './intents.js';
import { listenToKeys } from './keys.js';
import { Modifiers } from './modifiers.js';
import { Pointers } from './pointers.js';
import { listenToSafariPinch } from './safari-pinch.js';
import { Taps } from './taps.js';
import { Wheel } from './wheel.js';

/** Turns every kind of input into intents, until `signal` aborts. */
export function listenToInput(host: InputHost, signal: AbortSignal): Gesture {
  const modifiers = new Modifiers(host, signal);
  const taps = new Taps(host, modifiers);
  const pointers = new Pointers(host, modifiers, taps, signal);
  const wheel = new Wheel(host, modifiers, signal);
  const cancel = (): void => [pointers, wheel, taps].forEach((gesture) => gesture.cancel());
  listenToSafariPinch(host, wheel, () => pointers.isTouching, signal);
  listenToHover(host, signal);
  listenToKeys(host, cancel, signal);
  return { cancel };
}
