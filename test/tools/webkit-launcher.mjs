// Runs tests in WebKitGTK through its WebDriver, on a virtual display.
import { spawn } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { programPath } from './browsers.mjs';
import { freePort } from './serve.mjs';
import { webDriverInput } from './webdriver-input.mjs';

export function webkitLauncher() {
  let driver, origin, session;
  const active = new Set();
  const call = async (method, path, body) => {
    const { value } = await (await fetch(origin + path, { method, body: body && JSON.stringify(body) })).json();
    if (value?.error) throw new Error(`WebKit: ${value.message}`);
    return value;
  };
  const page = webDriverInput((source) => call('POST', `${session}/actions`, { actions: [source] }));
  return {
    name: 'WebKit',
    type: 'webdriver',
    concurrency: 1,
    async initialize() {
      const [program, display] = ['webkit', 'xvfb'].map(programPath);
      const port = await freePort();
      origin = `http://127.0.0.1:${port}`;
      // The compositor's thread can crash in Mesa's software driver while another thread uses that too.
      const env = { ...process.env, WEBKIT_SKIA_ENABLE_CPU_RENDERING: '1', WEBKIT_DISABLE_COMPOSITING_MODE: '1' };
      driver = spawn(display, ['-a', '-s', '-screen 0 1280x1024x24', program, `--port=${port}`], {
        stdio: 'ignore',
        detached: true,
        env,
      });
      driver.unref();
      process.once('exit', () => process.kill(-driver.pid));
      for (let tries = 0; tries < 100 && !(await call('GET', '/status').catch(() => false)); tries++) await sleep(200);
      session = `/session/${(await call('POST', '/session', { capabilities: {} })).sessionId}`;
    },
    async startSession(id, url) {
      active.add(id);
      await call('POST', `${session}/url`, { url });
    },
    getPage: () => page,
    isActive: (id) => active.has(id),
    getBrowserUrl: () => call('GET', `${session}/url`),
    async stopSession(id) {
      await call('POST', `${session}/url`, { url: 'about:blank' });
      active.delete(id);
      return {};
    },
    async stop() {
      if (session) await call('DELETE', session).catch(() => {});
    },
  };
}
