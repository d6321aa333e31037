// Gives tests real input. Chromium takes it over the DevTools protocol; Firefox takes mouse, wheel and keys.

import { setTimeout as sleep } from 'node:timers/promises';

const sessions = new WeakMap();

async function devtools(page) {
  if (!sessions.has(page)) sessions.set(page, await page.context().newCDPSession(page));
  return sessions.get(page);
}

export function inputPlugin() {
  return {
    name: 'real-input',
    async executeCommand({ command, payload, session }) {
      if (command !== 'input') return undefined;
      const page = session.browser.getPage(session.id);
      const isPuppeteer = session.browser.type === 'puppeteer';
      for (const [device, action, ...values] of payload) {
        if (device === 'wait') await sleep(action);
        else if (device === 'devtools') await (await devtools(page)).send(action, ...values);
        else if (device === 'media') await page.emulateMedia(action);
        else if (action === 'wheel' && isPuppeteer) await page.mouse.wheel({ deltaX: values[0], deltaY: values[1] });
        else await page[device][action](...values);
      }
      return true;
    },
  };
}
