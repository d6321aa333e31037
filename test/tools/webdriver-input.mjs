// The `mouse` and `keyboard` of a Playwright page, as actions of https://www.w3.org/TR/webdriver2/#actions.

const KEYS = {
  Backspace: '\uE003',
  Tab: '\uE004',
  Enter: '\uE006',
  Shift: '\uE008',
  Control: '\uE009',
  Alt: '\uE00A',
  Escape: '\uE00C',
  ArrowLeft: '\uE012',
  ArrowUp: '\uE013',
  ArrowRight: '\uE014',
  ArrowDown: '\uE015',
  Delete: '\uE017',
  Meta: '\uE03D',
};

/** @param perform Sends the actions of one input source. */
export function webDriverInput(perform) {
  let at = { x: 0, y: 0 };
  let scrolled = { deltaX: 0, deltaY: 0 };
  const sender = (type) => (action) => perform({ type, id: type, actions: [action] });
  const [pointer, wheel, key] = ['pointer', 'wheel', 'key'].map(sender);
  const mouse = {
    async move(x, y, { steps = 1 } = {}) {
      const from = at;
      for (let step = 1; step <= steps; step++) {
        const along = (start, end) => Math.round(start + ((end - start) * step) / steps);
        at = { x: along(from.x, x), y: along(from.y, y) };
        await pointer({ type: 'pointerMove', duration: 0, ...at });
      }
    },
    down({ button = 'left' } = {}) {
      if (button !== 'left') throw new Error(`WebKit's driver could not release the ${button} button.`);
      return pointer({ type: 'pointerDown', button: 0 });
    },
    up: () => pointer({ type: 'pointerUp', button: 0 }),
    wheel(deltaX, deltaY) {
      // WebKit scrolls by the difference from the deltas before, so it is given their sums.
      scrolled = { deltaX: scrolled.deltaX + deltaX, deltaY: scrolled.deltaY + deltaY };
      return wheel({ type: 'scroll', duration: 0, ...at, ...scrolled });
    },
  };
  const keyboard = {
    down: (name) => key({ type: 'keyDown', value: KEYS[name] ?? name }),
    up: (name) => key({ type: 'keyUp', value: KEYS[name] ?? name }),
    press: (name) => keyboard.down(name).then(() => keyboard.up(name)),
  };
  return { mouse, keyboard };
}
