import { LayerStack } from '../../src/layers/index.ts';
import { mountForPixels } from './element.js';
import { solid } from './pixels.js';

/** An element that shows one layer, which is added without waiting for its tiles. */
export async function show(layer, attributes) {
  const el = await mountForPixels(attributes);
  el.use(new LayerStack()).add(layer);
  return el;
}

/** A `getTile` that notes its calls. Each waits for its `answer()` if `isHeld`. */
export function tileMaker({ colorOf = () => 'red', isHeld = false, size = 256 } = {}) {
  const calls = [];
  const getTile = (address, signal) =>
    new Promise((resolve) => {
      const answer = async () => {
        const color = colorOf(address);
        call.bitmap = color && (await createImageBitmap(solid(color, size)));
        call.isAnswered = true;
        resolve(call.bitmap);
      };
      const call = { ...address, signal, answer };
      calls.push(call);
      if (!getTile.isHeld) answer();
    });
  return Object.assign(getTile, { calls, isHeld });
}

/** A `fetch` that notes each request's URL, time and status. */
export function notingFetch() {
  const requests = [];
  const noting = async (url, init) => {
    const request = { url, time: performance.now() };
    requests.push(request);
    const response = await fetch(url, { ...init, cache: 'no-store' });
    request.status = response.status;
    return response;
  };
  return Object.assign(noting, { requests });
}

export const [RED, GREEN, BLUE, CLEAR] = [
  [255, 0, 0, 255],
  [0, 255, 0, 255],
  [0, 0, 255, 255],
  [0, 0, 0, 0],
];

export const blobOf = (canvas) => new Promise((resolve) => canvas.toBlob(resolve));
export const imageOf = async (color = 'red', size = 256) => new Response(await blobOf(solid(color, size)));
export const statusOf = (status, headers) => new Response(null, { status, headers });

export const deepZoom = ({ width = 1100, height = 700, tileSize = 256, more = '', inside = '' } = {}) =>
  `<Image Format="png" Overlap="0" TileSize="${tileSize}" ${more}><Size Width="${width}" Height="${height}"/>${inside}</Image>`;

/** A `fetch` that notes its `urls`. `answer` gives a response, or text or an object for one, or nothing for a 404. */
export function fakeServer(answer) {
  const fetch = async (url, init) => {
    fetch.urls.push(url);
    const given = await answer(url, init);
    if (given instanceof Response) return given;
    return given ? new Response(typeof given === 'string' ? given : JSON.stringify(given)) : statusOf(404);
  };
  return Object.assign(fetch, { urls: [] });
}

/** Shows a layer until it has settled. @returns The element, and the layer's errors. */
export async function settle(layer, attributes) {
  const errors = [];
  layer.onerror = (error) => errors.push(error);
  const el = await show(layer, attributes);
  await el.whenSettled();
  return { el, layer, errors };
}
