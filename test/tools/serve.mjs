import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';

const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
  '.png': 'image/png',
  '.webp': 'image/webp',
};

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/**
 * Serves a folder on the loopback address, and opens a page for it. Both close when the test ends.
 * @returns The page, and what went wrong in it: errors, warnings and requests to other hosts.
 */
export async function openFolder(test, browser, folder, options) {
  const server = createServer(async (request, response) => {
    const path = new URL(request.url, 'http://localhost').pathname.replace(/\/$/, '/index.html');
    const body = await readFile(join(folder, path)).catch(() => undefined);
    const [, from, to] = /^bytes=(\d+)-(\d+)$/.exec(request.headers.range)?.map(Number) ?? [];
    if (body && to) {
      const part = body.subarray(from, to + 1);
      const range = `bytes ${from}-${from + part.length - 1}/${body.length}`;
      return response.writeHead(206, { 'content-range': range, 'content-length': part.length }).end(part);
    }
    response
      .writeHead(body ? 200 : path === '/favicon.ico' ? 204 : 404, {
        'content-type': TYPES[extname(path)] ?? 'text/plain',
      })
      .end(body);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const baseURL = `http://127.0.0.1:${server.address().port}/`;
  const page = await browser.newPage({ baseURL, ...options });
  test.after(async () => {
    await page.close();
    server.close();
  });

  const problems = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on(
    'console',
    (message) =>
      /error|warning/.test(message.type()) &&
      !/willReadFrequently|GL Driver/.test(message.text()) &&
      problems.push(message.text()),
  );
  await page.route(
    (url) => !url.href.startsWith(baseURL),
    (route) => [problems.push(route.request().url()), route.abort()].pop(),
  );
  return { page, problems };
}

/** Resolves once the page has loaded what it shows, and every `<far-canvas>` has settled. */
export async function atRest(page) {
  await page.locator('.loading').waitFor({ state: 'detached' });
  await page.evaluate(async () => {
    await new Promise(requestAnimationFrame);
    await Promise.all([...document.querySelectorAll('far-canvas')].map((el) => el.whenSettled()));
    await new Promise(requestAnimationFrame);
  });
}
