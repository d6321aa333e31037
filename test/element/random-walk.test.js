import { expect } from '@open-wc/testing';
import { captureErrors, fakeFrames, fire, firePointer, mount, record, replace } from '../support/element.js';
import { seeded } from '../support/random.js';

const SETTINGS = {
  x: [0, 1e15, '-1e24', 77],
  scale: [1, 1e-9, 1e9, 3],
  rotation: [0, 30, -400],
  minScale: [null, 0.5],
  maxScale: [null, 8],
  maxRotation: [null, 45],
  bounds: [null, '0 0 1000 800', '1e24 0 50 5000'],
  boundsMode: ['contain', 'visible', 'bounce'],
  boundsPadding: [0, 40, 900],
  width: [400, 0, 90],
  snapScales: [null, '1 2 4'],
  snapRotations: [null, '0 90'],
  snapGrid: [null, 10],
  wheel: ['zoom', 'pan'],
  axis: ['both', 'both', 'x'],
  singleTap: ['none', 'toggle'],
  disabled: [false, false, true],
  ...Object.fromEntries(
    ['fit', 'noPan', 'noZoom', 'rotatable', 'cooperative', 'snapLive'].map((name) => [name, [false, true]]),
  ),
};

/** What each kind of camera starts with, and what else may be set on it. */
const CAMERAS = {
  linked: [{}, {}],
  unlinked: [
    { 'scale-y': 1e-9 },
    {
      scaleY: [null, 2, 1e9],
      zoomAxis: ['both', 'x', 'y'],
      minScaleY: [null, 'fit', 0.1],
      maxScaleY: [null, 50],
      boxZoom: ['none', 'alt'],
    },
  ],
  charted: [
    { 'zoom-axis': 'x', link: 'walk', follow: 'x' },
    {
      link: ['walk', 'walk', null],
      linkAxis: ['both', 'x'],
      follow: ['x', 'y', 'none'],
      extent: ['0 0 100 100', '0 0 900 900', '0 0 5000 5000'],
      resizeMode: ['scale', 'range'],
      y: [0, 50],
    },
  ],
  'y-up': [{ 'y-up': '' }, { yUp: [true, true, false], resizeOrigin: [null, '0.5 1'], scaleY: [null, 3] }],
};

function actionsFor(el, step, { pick, between, chance }, settings) {
  const [x, y] = [() => between(-50, 450), () => between(-50, 350)];
  const pace = () => ({ animate: chance(0.5) });
  const pointer = (type) => () => {
    const pointerId = pick([1, 2, 2, 3, 4]);
    const init = {
      pointerId,
      pointerType: pointerId === 1 ? 'mouse' : 'touch',
      isPrimary: pointerId < 3,
      altKey: chance(0.2),
    };
    firePointer(el, type, x(), y(), { ...init, timeStamp: performance.now() });
  };
  const set = () => {
    const [name, choices] = pick(Object.entries({ ...SETTINGS, ...settings }));
    el[name] = pick(choices);
  };
  return [
    ...['down', 'down', 'move', 'move', 'move', 'move', 'up', 'up', 'cancel'].map(pointer),
    set,
    set,
    set,
    () => step(between(5, 90)),
    () => step(16),
    () =>
      fire(el, WheelEvent, 'wheel', { deltaY: between(-300, 300), ctrlKey: chance(0.3), clientX: x(), clientY: y() }),
    () => fire(el, KeyboardEvent, 'keydown', { key: pick(['+', '-', '0', ']', 'ArrowUp', 'Escape']) }),
    () =>
      pick([
        () => el.zoomBy(between(0.1, 9), pace()),
        () => el.panBy(x(), y(), pace()),
        () => el.rotateBy(x(), pace()),
        () => el.resetView(pace()),
      ])(),
    () =>
      pick([
        () => el.flyTo({ center: { x: 1e12, y: x() } }),
        () => el.fitRect({ x: x(), y: y(), width: 9, height: 0 }),
        () => el.snap(pace()),
        () => el.stop(),
      ])(),
    () => (el.isConnected && chance(0.3) ? el.remove() : el.isConnected || document.body.append(el)),
  ];
}

/** Runs timers by the same clock as `fakeFrames`. */
function fakeTime() {
  const [stepFrame, timers] = [fakeFrames(), new Map()];
  let lastId = 0;
  replace(
    window,
    'setTimeout',
    (callback, delay) => timers.set(++lastId, [performance.now() + delay, callback]) && lastId,
  );
  replace(window, 'clearTimeout', (id) => timers.delete(id));
  return (time) => {
    stepFrame(time);
    for (const [id, [due, callback]] of timers) if (due <= performance.now() && timers.delete(id)) callback();
  };
}

function expectWithinBounds(el, message) {
  const { bounds, boundsPadding, boundsMode, scale } = el;
  const { width } = el.size;
  if (!bounds || !width || boundsMode === 'visible' || boundsPadding[0] || el.rotation % 360) return;
  const corner = el.toScreen(bounds);
  const slack = width - bounds.width * scale;
  expect(corner.x, message).to.be.within(Math.min(slack, slack / 2) - 0.1, Math.max(0, slack / 2) + 0.1);
}

describe('a random walk of input, methods, writes, resizes and removals', () => {
  const walks = Object.entries(CAMERAS).flatMap((camera) => Array.from({ length: 30 }, (_, seed) => [seed, ...camera]));
  for (const [seed, kind, [attributes, settings]] of walks) {
    it(`keeps a ${kind} view sound and the events paired, seed ${seed}`, async () => {
      const el = await mount(attributes);
      const peer = attributes.link && (await mount(attributes));
      const [random, errors, events] = [seeded(seed), captureErrors(), record(el)];
      const step = fakeTime();
      const actions = actionsFor(el, step, random, settings);
      if (peer) actions.push(...actionsFor(peer, step, random, settings).slice(0, -1));
      const draws = (peer ? [el, peer] : [el]).map((each) => record(each, ['draw']));
      const grabs = record(el, ['grabstart', 'grab', 'grabend']);
      if (kind !== 'linked') el.addEventListener('press', (event) => random.chance(0.3) && event.preventDefault());
      // Some listeners act too.
      for (const type of ['panstart', 'zoomend', 'beforeviewchange'])
        el.addEventListener(type, () => random.chance(0.05) && random.pick(actions.slice(9))());

      for (let round = 0; round < 8; round++) {
        for (let turn = 0; turn < 60; turn++) {
          random.pick(actions)();
          if (random.chance(0.3)) await null;
          expect([el.x, el.y, el.scale, el.rotation].every(Number.isFinite)).to.equal(true);
          expect(el.scale).to.be.within(el.minScale ?? 1e-30, el.maxScale ?? 1e30);
          expect(el.scaleY).to.be.within(1e-30, el.maxScaleY ?? 1e30);
          expect(el.rotation).to.be.at.most(el.maxRotation ?? Infinity);
        }
        for (
          let quiet = 0;
          quiet < 3;
          quiet = el.isAnimating || peer?.isAnimating || el.isDragging || !el.isConnected ? 0 : quiet + 1
        ) {
          if (!el.isConnected) document.body.append(el);
          window.dispatchEvent(new Event('blur'));
          await step(400);
        }
        // No resize observer runs on this clock, so reading the size may be what first asks for a frame.
        const shown = draws.filter((_, at) => [el, peer][at].size.width);
        await step(16);
        for (const list of shown) expect(list.at(-1).detail.isMoving, 'the last frame is at rest').to.equal(false);
        el.drawNow();
        await null;
        expectWithinBounds(el, `round ${round}`);
        for (const activity of ['pan', 'zoom', 'rotate', 'pinch']) {
          const marks = { [`${activity}start`]: '(', [activity]: '.', [`${activity}end`]: ')' };
          expect(events.map(({ type }) => marks[type] ?? '').join(''), activity).to.match(/^(\(\.*\))*$/);
        }
        expect(grabs.map(({ type }) => ({ grabstart: '(', grab: '.', grabend: ')' })[type]).join('')).to.match(
          /^(\(\.*\))*$/,
        );
        expect(events.findLast(({ type }) => type.startsWith('viewchange'))?.type).not.to.equal('viewchange');
      }
      expect(errors).to.eql([]);
    });
  }
});
