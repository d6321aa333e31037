// Runs tests in WebKitGTK through its WebDriver, on a virtual display.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { programPath } from './browsers.mjs';

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

export function webkitLauncher() {
  let driver, origin, session;
  const active = new Set();
  const call = async (method, path, body) => {
    const { value } = await (await fetch(origin + path, { method, body: body && JSON.stringify(body) })).json();
    if (value?.error) throw new Error(`WebKit: ${value.message}`);
    return value;
  };
  return {
    name: 'WebKit',
    type: 'webdriver',
    concurrency: 1,
    async initialize() {
      const program = programPath('WEBKIT_DRIVER_PATH', ['WebKitWebDriver'], ['webkit2gtk-driver']);
      const display = programPath('XVFB_RUN_PATH', ['xvfb-run'], ['xvfb', 'xauth']);
      const port = await freePort();
      origin = `http://127.0.0.1:${port}`;
      const env = { ...process.env, WEBKIT_SKIA_ENABLE_CPU_RENDERING: '1' };
      driver = spawn(display, ['-a', program, `--port=${port}`], { stdio: 'ignore', detached: true, env });
      for (let tries = 0; tries < 100 && !(await call('GET', '/status').catch(() => false)); tries++) await sleep(200);
      session = `/session/${(await call('POST', '/session', { capabilities: {} })).sessionId}`;
    },
    async startSession(id, url) {
      active.add(id);
      await call('POST', `${session}/url`, { url });
    },
    isActive: (id) => active.has(id),
    getBrowserUrl: () => call('GET', `${session}/url`),
    async stopSession(id) {
      await call('POST', `${session}/url`, { url: 'about:blank' });
      active.delete(id);
      return {};
    },
    async stop() {
      if (session) await call('DELETE', session).catch(() => {});
      if (driver) process.kill(-driver.pid);
    },
  };
}
