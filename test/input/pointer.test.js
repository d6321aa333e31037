import { expect } from '@open-wc/testing';
import {
  devtools,
  emulateMedia,
  expectAt,
  fakeFrames,
  fire,
  firePointer,
  frames,
  h,
  holdStill,
  inChromium,
  keyboard,
  mount,
  mouse,
  onCleanup,
  place,
  record,
  until,
  withFullMouse,
} from '../support/element.js';
import { alphaAt } from '../support/pixels.js';

describe('a drag', () => {
  it('moves the picture exactly 37 px at x = 1e15 and scale 100', async () => {
    const el = await mount({ x: 1e15, scale: 100 });
    el.addEventListener('draw', () => el.context.fillRect(1e15 + 1, 0, 0.5, 1));
    await mouse.drag([200, 200], [237, 200]);
    await frames();
    expect([136, 137, 186, 187].map((x) => alphaAt(el.context, x, 50))).to.eql([0, 255, 255, 0]);
    expect(el.getAttribute('x')).to.equal('999999999999999.63');
  });

  it('is a click and a tap under the threshold, and a pan and neither over it', async () => {
    const el = await mount({ x: 1e9 });
    const events = record(el, ['panstart', 'pan', 'panend', 'tap', 'click']);
    await mouse.drag([100, 100], [102, 101]);
    expect([events.types(), el.x]).to.eql([['tap', 'click'], 1e9]);
    expect(events[0].detail).to.deep.include({
      source: 'mouse',
      screen: { x: 102, y: 101 },
      point: el.toWorld({ x: 102, y: 101 }),
    });
    expect(events[0].detail.originalEvent.type).to.equal('pointerup');
    events.length = 0;
    await mouse.drag([100, 100], [106, 100]);
    expect([events.types(), el.x]).to.eql([['panstart', 'pan', 'panend'], 1e9 - 6]);
    el.dragThreshold = 20;
    await mouse.drag([200, 100], [215, 100]);
    expect([events.count('click'), el.x]).to.eql([1, 1e9 - 6]);
  });

  it('shows its state and cursor, unless CSS sets another', async () => {
    const el = await mount();
    const look = () => [el.isDragging, el.matches(':state(panning)'), getComputedStyle(el.canvas).cursor];
    expect(look()).to.eql([false, false, 'grab']);
    await mouse.down(50, 50);
    await mouse.move(90, 50);
    expect(look()).to.eql([true, true, 'grabbing']);
    el.style.cursor = 'crosshair';
    await mouse.up();
    expect(look()).to.eql([false, false, 'crosshair']);
  });

  for (const [name, interrupt] of Object.entries({
    'a release outside': async () => [
      await mouse.move(600, 400),
      await holdStill(),
      await mouse.up(),
      await mouse.down(600, 400),
    ],
    'a cancel': (el, pointerId) => firePointer(el, 'cancel', 0, 0, { pointerId }),
    'lost capture': (el, pointerId) => el.releasePointerCapture(pointerId),
    blur: () => window.dispatchEvent(new Event('blur')),
    'a context menu': (el) => fire(el, MouseEvent, 'contextmenu'),
    'a move with no button': (el, pointerId) => firePointer(el, 'move', 0, 0, { pointerId, buttons: 0 }),
    disabled: (el) => (el.disabled = true),
    removal: (el) => el.remove(),
    'stop()': (el) => el.stop(),
    Escape: () => keyboard.press('Escape'),
  })) {
    it(`ends once on ${name}`, async () => {
      const el = await mount();
      const events = record(el, ['pointerdown', 'panstart', 'panend', 'viewchangeend', 'tap']);
      await mouse.down(50, 50);
      await mouse.move(90, 50, 3);
      await interrupt(el, events[0].pointerId);
      const { view } = el;
      await mouse.move(200, 200, 2);
      await mouse.up();
      expect(events.slice(1).map(({ type }) => type)).to.eql(['panstart', 'panend', 'viewchangeend']);
      expect([el.view, el.isDragging]).to.eql([view, false]);
      if (name === 'Escape') expect(el.x).to.equal(0);
    });
  }

  it('shrugs off unmatched events, coincident fingers and numbers that are not finite', async () => {
    const el = await mount({ rotatable: '' });
    const finger = (type, pointerId, x, y) =>
      firePointer(el, type, x, y, { pointerId, pointerType: 'touch', isPrimary: pointerId === 1 });
    for (const step of [
      ['move', 1, 5, 5],
      ['up', 2, 5, 5],
      ['down', 1, 50, 50],
      ['down', 2, 50, 50],
      ['move', 2, 50, 50],
      ['move', 2, 90, 50],
      ['move', 1, 90, 50],
    ])
      finger(...step);
    fire(el, Event, 'pointermove', { pointerId: 1, clientX: NaN, clientY: Infinity });
    fire(el, Event, 'wheel', { deltaX: 0, deltaY: NaN });
    fire(el, Event, 'gesturechange', { scale: Infinity });
    expect([el.x, el.y, el.scale, el.rotation]).to.eql([-40, 0, 1, 0]);
  });

  withFullMouse('obeys pan-button, pan-key, axis and pan-speed', async () => {
    const el = await mount();
    const moved = async (settings, button, key) => {
      Object.assign(el, { x: 0, y: 0 }, settings);
      const drag = () => mouse.drag([100, 100], [120, 110], button);
      await (key ? keyboard.holding(key, drag) : drag());
      return [-el.x + 0, -el.y + 0];
    };
    expect(await moved({}, 'middle')).to.eql([20, 10]);
    expect(await moved({ panButton: 'right' })).to.eql([0, 0]);
    expect(await moved({}, 'right')).to.eql([20, 10]);
    expect(await moved({ panButton: 'none' })).to.eql([0, 0]);
    expect(await moved({ panButton: null, panKey: 'shift' })).to.eql([0, 0]);
    expect(await moved({}, 'left', 'Shift')).to.eql([20, 10]);
    expect(await moved({ panKey: 'space' })).to.eql([0, 0]);
    expect(await moved({}, 'left', ' ')).to.eql([20, 10]);
    expect(await moved({ panKey: null, axis: 'y', panSpeed: 2 })).to.eql([0, 20]);
  });

  it('rotates about the middle with alt, if rotatable', async () => {
    const el = await mount({ rotatable: '' });
    const events = record(el);
    await keyboard.holding('Alt', () => mouse.drag([300, 150], [200, 250]));
    expect(el.rotation).to.be.closeTo(90, 1e-9);
    expectAt(el, { x: 300, y: 150 }, 200, 250);
    expect(events.types()).to.eql(['rotatestart', 'rotate', 'viewchange', 'rotateend', 'viewchangeend']);
  });

  it('rotates with rotate-key in place of alt', async () => {
    const el = await mount({ rotatable: '', 'rotate-key': 'shift' });
    await keyboard.holding('Shift', () => mouse.drag([300, 150], [200, 50]));
    await keyboard.holding('Alt', () => mouse.drag([300, 150], [200, 50]));
    expect(el.rotation).to.be.closeTo(-90, 1e-9);
  });

  inChromium('works with a pen', async () => {
    const el = await mount({ 'no-inertia': '' });
    const events = record(el, ['pan']);
    for (const [type, x] of [
      ['mousePressed', 50],
      ['mouseMoved', 80],
      ['mouseReleased', 80],
    ]) {
      await devtools('Input.dispatchMouseEvent', { type, x, y: 50, button: 'left', buttons: 1, pointerType: 'pen' });
    }
    expect([el.x, events[0].detail.source]).to.eql([-30, 'pen']);
  });

  it('leaves a child button its click and a child input its keys', async () => {
    const [button, input] = [h('button', { style: 'width: 100px; height: 40px' }, 'Go'), h('input')];
    const el = await mount({}, button, input);
    const [clicks, events] = [record(button, ['click']), record(el)];
    await mouse.drag([20, 20], [60, 20]);
    input.focus();
    await keyboard.press('0', '-', 'ArrowLeft', '=');
    expect([clicks.length, events.length, input.value]).to.eql([1, 0, '0=-']);
  });

  it('keeps the grabbed point when the wheel turns in mid-drag', async () => {
    const el = await mount({ 'no-inertia': '' });
    await mouse.down(100, 100);
    await mouse.move(130, 100);
    await mouse.wheel(130, 100, -120);
    await until(() => el.scale > 1 && !el.isAnimating);
    await mouse.move(200, 150);
    await mouse.up();
    expect(el.scale).to.be.above(1);
    expectAt(el, { x: 100, y: 100 }, 200, 150);
  });
});

describe('positions', () => {
  const HOMES = {
    'with border and padding': (el) => place(Object.assign(el, { style: 'border: 7px solid; padding: 11px 13px' })),
    'in a scrolled page': (el) => {
      place(h('div', { style: 'padding: 500px 0 2000px' }, el));
      scrollTo(0, 470);
      onCleanup(() => scrollTo(0, 0));
    },
    'in a right-to-left page': (el) => place(h('div', { dir: 'rtl' }, el)),
    'under a scaled ancestor': (el) =>
      place(h('div', { style: 'transform: scale(0.5); transform-origin: 20px 20px' }, el)),
    'inside a shadow root': (el) =>
      place(h('div', { style: 'margin: 20px' }))
        .attachShadow({ mode: 'open' })
        .append(el),
    "in an iframe's document": async (el) => {
      place(el);
      await frames();
      const frame = h('iframe', {
        style: 'position: fixed; inset: 0; border: 0; width: 500px; height: 400px',
        srcdoc: '<!doctype html>',
      });
      await new Promise((onload) => place(Object.assign(frame, { onload })));
      frame.contentDocument.body.append(el);
    },
  };
  for (const [name, house] of Object.entries(HOMES)) {
    it(`are right ${name}`, async () => {
      const el = h('far-canvas', { width: 400, height: 300, x: 1e12 });
      await house(el);
      await frames(3);
      const { left, top, width } = el.canvas.getBoundingClientRect();
      const client = (x, y) => [left + (x * width) / 400, top + (y * width) / 400];
      const taps = record(el, ['tap']);
      await mouse.click(...client(100, 60));
      expect(el.canvas.width).to.equal(400);
      expect(taps[0].detail.point).to.include({ x: 1e12 + 100, y: 60 });
      expect(el.eventToWorld(taps[0].detail.originalEvent)).to.eql(taps[0].detail.point);
      await mouse.drag(client(100, 60), client(140, 80));
      expectAt(el, taps[0].detail.point, 140, 80);
    });
  }
});

describe('a fling', () => {
  function fling(el) {
    const start = performance.now();
    for (let step = 0; step <= 5; step++)
      firePointer(el, step ? 'move' : 'down', 100 + step * 10, 100, { timeStamp: start + step * 10 });
    firePointer(el, 'up', 150, 100, { timeStamp: start + 55 });
  }

  it('glides after panend, as inertia', async () => {
    const el = await mount({ friction: 0.7 });
    const events = record(el);
    await mouse.fling([50, 100], [350, 100]);
    await el.whenSettled();
    expect(el.x).to.be.below(-310);
    const after = events.slice(events.findIndex(({ type }) => type === 'panend') + 1);
    expect([...new Set(after.map(({ type, detail }) => `${type} ${detail.source}`))]).to.eql([
      'viewchange inertia',
      'viewchangeend inertia',
    ]);
  });

  it('travels as far at 30, 60 and 120 Hz', async () => {
    const el = await mount();
    const step = fakeFrames();
    for (const rate of [30, 60, 120]) {
      el.setView({ x: 0 });
      fling(el);
      while (el.isAnimating) step(1000 / rate);
      // 1 px/ms, falling to 0.01 px/ms by 8% every 1/60 s, and ending on a whole pixel.
      expect(el.x, `${rate} Hz`).to.be.closeTo(-50 - Math.round((0.99 * 1000) / 60 / -Math.log(0.92)), 1e-6);
    }
  });

  for (const [name, stop] of Object.entries({
    'a press': (el) => firePointer(el, 'down', 5, 5),
    'a method': (el) => el.panBy(1, 0),
    'a write': (el) => (el.x = 7),
  })) {
    it(`stops for ${name}`, async () => {
      const el = await mount();
      const events = record(el, ['viewchangeend']);
      fling(el);
      await frames();
      expect(el.isAnimating).to.equal(true);
      stop(el);
      const { view } = el;
      await frames();
      expect([el.view, el.isAnimating, events.length]).to.eql([view, false, 1]);
    });
  }

  it('is off with no-inertia', async () => {
    const el = await mount({ 'no-inertia': '' });
    fling(el);
    expect([el.isAnimating, el.x]).to.eql([false, -50]);
  });

  inChromium('is off with reduced motion, where animated moves arrive at once', async () => {
    await emulateMedia({ reducedMotion: 'reduce' });
    onCleanup(() => emulateMedia({ reducedMotion: null }));
    const el = await mount();
    fling(el);
    expect([el.isAnimating, el.x]).to.eql([false, -50]);
    const flight = el.flyTo({ scale: 1e6 });
    expect([el.scale, await flight]).to.eql([1e6, true]);
  });

  it('is a swipe where the view cannot follow', async () => {
    const el = await mount({ 'no-inertia': '' });
    const events = record(el, ['swipe']);
    await mouse.fling([300, 100], [100, 110]);
    Object.assign(el, { bounds: '0 0 400 300' });
    await mouse.fling([300, 100], [100, 110]);
    await mouse.fling([300, 100], [270, 100]);
    Object.assign(el, { bounds: null, noPan: true });
    await mouse.fling([100, 50], [110, 250]);
    el.swipeThreshold = 220;
    await mouse.fling([100, 250], [110, 50]);
    expect(events.map(({ detail }) => detail.direction)).to.eql(['left', 'down']);
  });
});

describe('taps', () => {
  it('zoom in on a double click, and out with shift', async () => {
    const el = await mount();
    await mouse.doubleClick(100, 50);
    await el.whenSettled();
    expect(el.scale).to.equal(2);
    expectAt(el, { x: 100, y: 50 }, 100, 50);
    await keyboard.holding('Shift', () => mouse.doubleClick(100, 50));
    await el.whenSettled();
    expect(el.scale).to.equal(1);
  });

  for (const [name, attributes, isClaimed, scale] of [
    ['as it zooms', {}, false, 2],
    ['when the view does nothing with it', { 'double-tap': 'none' }, false, 1],
    ['when the presses were claimed', {}, true, 1],
  ]) {
    it(`tell of a double one, ${name}`, async () => {
      const [el, heard] = [await mount({ x: 1e12, ...attributes }), []];
      el.addEventListener('press', (event) => isClaimed && event.preventDefault());
      for (const type of ['tap', 'doubletap'])
        el.addEventListener(type, ({ detail }) => heard.push([type, detail.point.x - 1e12]));
      await mouse.doubleClick(100, 50);
      await el.whenSettled();
      expect(heard).to.eql([
        ['tap', 100],
        ['tap', 100],
        ['doubletap', 100],
      ]);
      expect(el.scale).to.equal(scale);
    });
  }

  it('zoom on a double click that follows a claimed tap at once', async () => {
    const el = await mount();
    el.addEventListener('press', (event) => event.preventDefault(), { once: true });
    await mouse.clicks(100, 50, 3);
    await el.whenSettled();
    expect(el.scale).to.equal(2);
  });

  it('are no double one when they lie apart', async () => {
    const [el, heard] = [await mount(), []];
    for (const type of ['tap', 'doubletap']) el.addEventListener(type, () => heard.push(type));
    for (const x of [100, 200]) await mouse.click(x, 50);
    expect(heard).to.eql(['tap', 'tap']);
  });

  it('toggle, reset or do nothing', async () => {
    const el = await mount({ x: 5, 'double-tap': 'toggle', 'zoom-step': 3 });
    const first = el.view;
    // The pause tells one tap or double tap from the next.
    const after = async (action) =>
      [await action(100, 50), await holdStill(400), await el.whenSettled(), el.view].pop();
    expect((await after(mouse.doubleClick)).scale).to.equal(3);
    expect(await after(mouse.doubleClick)).to.eql(first);
    el.doubleTap = 'none';
    expect(await after(mouse.doubleClick)).to.eql(first);
    Object.assign(el, { doubleTap: 'reset', singleTap: 'zoom' });
    expect((await after(mouse.click)).scale).to.equal(3);
    expect(await after(mouse.doubleClick)).to.eql(first);
  });
});
