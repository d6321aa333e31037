import { LayerStack } from '../../src/layers/index.ts';
import { mountInSoftware } from './element.js';
import { solid } from './pixels.js';

/** An element that shows one layer, which is added without waiting for its tiles. */
export async function show(layer, attributes) {
  const el = await mountInSoftware(attributes);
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
