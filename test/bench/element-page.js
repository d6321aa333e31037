// Runs in the browser: what one pan-and-zoom library does for an input event, or for an empty frame.
import { select } from 'd3-selection';
import { zoom } from 'd3-zoom';
import panzoom from 'panzoom';
import '../../src/index.ts';
import { expose, holdFrames } from './page.js';

function box(tag) {
  const element = document.body.appendChild(document.createElement(tag));
  element.style.cssText = 'width: 1280px; height: 720px';
  return element;
}

/** Each gives the element to send events to, the kind of event it drags with, and how to read its position. */
const SUBJECTS = {
  far() {
    const el = Object.assign(box('far-canvas'), { x: 1e15 });
    el.addEventListener('draw', () => {});
    return { target: el, family: 'pointer', position: () => el.view.exactX, redraw: () => el.requestDraw() };
  },
  'd3-zoom'() {
    const target = box('div');
    select(target).call(zoom().on('zoom', () => {}));
    return { target, family: 'mouse', position: () => String(target.__zoom) };
  },
  panzoom() {
    const target = box('div');
    const instance = panzoom(target.appendChild(document.createElement('div')));
    return { target, family: 'mouse', position: () => instance.getTransform().x, redraw: () => instance.moveBy(1, 0) };
  },
};

expose(({ subject, workload }) => {
  const flush = holdFrames();
  const { target, family, position, redraw } = SUBJECTS[subject]();
  const send = (Kind, type, init) =>
    target.dispatchEvent(
      new Kind(type, {
        bubbles: true,
        cancelable: true,
        view: window,
        buttons: 1,
        clientY: 300,
        pointerId: 1,
        ...init,
      }),
    );
  let count = 0;
  const frames = {
    'drag event': () => send(PointerEvent, `${family}move`, { clientX: 400 + (++count % 300) }),
    'wheel event': () => send(WheelEvent, 'wheel', { clientX: 400, deltaY: ++count % 2 ? 9 : -9 }),
    'empty frame': () => [redraw(), flush()],
    'frame with 1,000 anchors': () => [
      target.panBy(++count % 200 < 100 ? -3 : 3, 0),
      flush(),
      document.body.offsetWidth,
    ],
  };
  for (let index = 0; workload.includes('anchors') && index < 1000; index++) {
    const position = { x: 1e15 + (index % 40) * 400, y: Math.floor(index / 40) * 400 };
    target.append(Object.assign(document.createElement('far-anchor'), position, { textContent: `Anchor ${index}` }));
  }
  flush();
  if (workload === 'drag event') send(PointerEvent, `${family}down`, { clientX: 300 });
  const before = position();
  frames[workload]();
  if (workload.endsWith('event') && position() === before) throw new Error('The event moved nothing');
  // The element does part of its work in a microtask.
  return { frame: frames[workload], awaitsMicrotasks: true };
});
