import { expect, nextFrame } from '@open-wc/testing';
import { executeServerCommand } from '@web/test-runner-commands';
import '../../src/index.ts';
import { ATTRIBUTES, isChromium, isWebKit } from './engine.js';
import { pacePointerEvents } from './pace.js';

export const [WIDTH, HEIGHT] = [400, 300];
export const EVENTS = ['pan', 'zoom', 'rotate'].flatMap((name) => [`${name}start`, name, `${name}end`]);
EVENTS.push('pinchstart', 'pinchend', 'viewchange', 'viewchangeend', 'tap', 'swipe');

const cleanups = [];
export const onCleanup = (cleanup) => cleanups.push(cleanup);
afterEach(async () => {
  for (const cleanup of cleanups.splice(0).reverse()) await cleanup();
});
document.body.style.margin = '0';

export async function frames(count = 2) {
  for (let frame = 0; frame < count; frame++) await nextFrame();
}

/** Resolves after the first frame in which a condition holds. The test's own timeout ends a wait in vain. */
export async function until(condition) {
  do await nextFrame();
  while (!condition());
}

/** An element with attributes and children. `style` goes through the CSSOM. */
export function h(tag, attributes = {}, ...children) {
  const element =
    tag === 'svg' || tag === 'circle'
      ? document.createElementNS('http://www.w3.org/2000/svg', tag)
      : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

export function place(element, parent = document.body) {
  parent.append(element);
  onCleanup(() => element.remove());
  return element;
}

/** A 400 by 300 element at the page's corner, after its first frame. */
export async function mount(attributes = {}, ...children) {
  const el = place(h('far-canvas', { width: WIDTH, height: HEIGHT, ...attributes }, ...children));
  await frames();
  return el;
}

/** The same, with the rasterizer of the contexts that it is compared with. WebKit's emulated GPU warps turned images. */
export async function mountForPixels(attributes) {
  const el = h('far-canvas', { width: WIDTH, height: HEIGHT, ...attributes });
  place(Object.assign(el, { contextAttributes: ATTRIBUTES }));
  await frames();
  return el;
}

/** The events that an element sends from now on. `types()` leaves out repeats. */
export function record(el, types = EVENTS) {
  const events = [];
  for (const type of types) el.addEventListener(type, (event) => events.push(event));
  return Object.assign(events, {
    types: () => [...new Set(events.map(({ type }) => type))],
    count: (type) => events.filter((event) => event.type === type).length,
  });
}

/** Replaces a member until the test ends. */
export function replace(object, name, value) {
  const original = Object.getOwnPropertyDescriptor(object, name);
  Object.defineProperty(object, name, { configurable: true, writable: true, value });
  onCleanup(() => (original ? Object.defineProperty(object, name, original) : delete object[name]));
}

export function captureWarnings() {
  const warnings = [];
  replace(console, 'warn', (message) => warnings.push(message));
  return warnings;
}

/** Errors that would reach the console as uncaught. */
export function captureErrors() {
  const errors = [];
  replace(window, 'reportError', (error) => errors.push(error));
  const { onerror } = window;
  window.onerror = (message) => errors.push(message) > 0;
  onCleanup(() => (window.onerror = onerror));
  return errors;
}

/** Takes over animation frames and the clock. `step(ms)` runs one frame that much later. */
export function fakeFrames() {
  const waiting = new Map();
  let [now, lastId] = [Math.ceil(performance.now()), 0];
  replace(performance, 'now', () => now);
  replace(window, 'requestAnimationFrame', (callback) => waiting.set(++lastId, callback) && lastId);
  replace(window, 'cancelAnimationFrame', (id) => waiting.delete(id));
  return (time) => {
    now += time;
    const callbacks = [...waiting.values()];
    waiting.clear();
    for (const callback of callbacks) callback(now);
  };
}

export function expectAt(el, point, x, y, tolerance = 1e-3) {
  const found = el.toScreen(point);
  expect(found.x, 'screen x').to.be.closeTo(x, tolerance);
  expect(found.y, 'screen y').to.be.closeTo(y, tolerance);
}

// Real input, sent by the browser's driver.
const send = (...steps) => executeServerCommand('input', steps);
export const devtools = (method, parameters) => send(['devtools', method, parameters]);
export const emulateMedia = (features) => send(['media', features]);

/** A pause that is part of the input: long enough, by default, for a release not to glide. */
export const holdStill = (time = 100) => send(['wait', time]);

async function sendAtPace(interval, steps) {
  const stopPacing = pacePointerEvents(interval);
  await send(...steps).finally(stopPacing);
}

export const mouse = {
  move: (x, y, steps = 1) => send(['mouse', 'move', x, y, { steps }]),
  down: (x, y, button = 'left') => send(['mouse', 'move', x, y], ['mouse', 'down', { button }]),
  up: (button = 'left') => send(['mouse', 'up', { button }]),
  click: (x, y) => send(['mouse', 'move', x, y], ['mouse', 'down'], ['mouse', 'up']),
  doubleClick: (x, y) => mouse.clicks(x, y, 2),
  clicks: (x, y, count) =>
    sendAtPace(1, [
      ['mouse', 'move', x, y],
      ...Array.from({ length: count }).flatMap(() => [
        ['mouse', 'down'],
        ['mouse', 'up'],
      ]),
    ]),
  async wheel(x, y, deltaY, deltaX = 0) {
    await send(['mouse', 'move', x, y], ['mouse', 'wheel', deltaX, deltaY]);
    await frames();
  },
  /** Pauses before it lets go, so that nothing glides. */
  async drag([x0, y0], [x1, y1], button = 'left') {
    await mouse.down(x0, y0, button);
    await mouse.move(x1, y1, 3);
    await holdStill();
    await mouse.up(button);
  },
  fling: ([x0, y0], [x1, y1]) =>
    sendAtPace(10, [
      ['mouse', 'move', x0, y0],
      ['mouse', 'down'],
      ...[1, 2, 3, 4, 5].flatMap((step) => [
        ['wait', 10],
        ['mouse', 'move', x0 + ((x1 - x0) * step) / 5, y0 + ((y1 - y0) * step) / 5],
      ]),
      ['mouse', 'up'],
    ]),
};

function stepsOfKey(text) {
  const names = text.split(/\+(?=.)/);
  const key = names.pop();
  const each = (action) => names.map((name) => ['keyboard', action, name]);
  return [...each('down'), ['keyboard', 'press', key], ...each('up')];
}

export const keyboard = {
  /** Each may have modifiers, as `Control+z` does. */
  press: (...keys) => send(...keys.flatMap(stepsOfKey)),
  async holding(key, work) {
    await send(['keyboard', 'down', key]);
    try {
      await work();
    } finally {
      await send(['keyboard', 'up', key]);
    }
  },
};

/** Each call names the fingers by id, as `{ 0: [x, y] }`. `end` lifts those that it names, or all. */
const touchEvent =
  (type) =>
  async (fingers = {}) => {
    const touchPoints = Object.entries(fingers).map(([id, [x, y]]) => ({ id: Number(id), x, y }));
    await devtools('Input.dispatchTouchEvent', { type, touchPoints });
    await frames();
  };
export const touch = {
  start: touchEvent('touchStart'),
  move: touchEvent('touchMove'),
  end: touchEvent('touchEnd'),
  cancel: touchEvent('touchCancel'),
};

/** For tests that need the DevTools protocol: touch, pens, emulation and garbage collection. */
export const inChromium = (name, test) => isChromium && it(name, test);

/** For tests that need the middle or right button, or a key held with the wheel. WebKit's driver cannot send those. */
export const withFullMouse = (name, test) => !isWebKit && it(name, test);

/** Dispatches an event that no driver can produce. @returns Whether it was cancelled. */
export function fire(target, Kind, type, { timeStamp, ...init } = {}) {
  const event = new Kind(type, { bubbles: true, composed: true, cancelable: true, ...init });
  if (timeStamp !== undefined) Object.defineProperty(event, 'timeStamp', { value: timeStamp });
  if (Kind === Event) Object.assign(event, init);
  return !target.dispatchEvent(event);
}

export const firePointer = (target, type, clientX, clientY, init) =>
  fire(target, PointerEvent, `pointer${type}`, {
    clientX,
    clientY,
    pointerId: 77,
    pointerType: 'mouse',
    isPrimary: true,
    buttons: type === 'up' ? 0 : 1,
    ...init,
  });
