// Getting pixels out of a canvas, which a browser may refuse, or answer with noise.
import { describe } from '../errors/refusal.js';
import { type NativeContext, scratchContext } from './host.js';
import { getOrInsert } from './remember.js';

const PROBE = [200, 100, 30, 255];
/** Some browsers nudge the lowest bits against fingerprinting, which leaves an image as good as it was. */
const MAX_NUDGE = 8;

/** What to tell the user where `canReadPixels` says no. */
export const UNREADABLE =
  "this browser gives noise in place of a canvas's pixels, to resist fingerprinting. Allow this site to read canvas data.";

const probes = new WeakMap<NativeContext, NativeContext>();

/** Whether reading a canvas gives its pixels. The answer is not kept, since the user can grant that at any time. */
export function canReadPixels(host: NativeContext): boolean {
  const probe = getOrInsert(probes, host, () => scratchContext(host, 4, 4, true));
  probe.fillStyle = `rgb(${PROBE.slice(0, 3)})`;
  probe.fillRect(0, 0, 4, 4);
  const { data } = probe.getImageData(0, 0, 4, 4, { colorSpace: 'srgb' });
  return data.every((value, at) => Math.abs(value - PROBE[at % 4]) <= MAX_NUDGE);
}

/** Browsers differ in what they say of a canvas that is tainted, and none says what to do. */
function explainTaint(error: Error): never {
  if (error.name !== 'SecurityError') throw error;
  throw new DOMException(
    'toBlob: the canvas is tainted by an image from another origin. Load that with crossOrigin, from a server that sends CORS headers.',
    error.name,
  );
}

/** Warns if the browser cannot write `type`, in which case it writes a PNG. */
export async function encode(context: NativeContext, type?: string, quality?: number): Promise<Blob> {
  const { canvas } = context;
  if (!canReadPixels(context)) throw new DOMException(`toBlob: ${UNREADABLE}`, 'NotAllowedError');
  const blob = await (
    canvas.toBlob
      ? new Promise<Blob | null>((resolve) => canvas.toBlob(resolve, type, quality))
      : (canvas as unknown as OffscreenCanvas).convertToBlob({ type, quality })
  ).catch(explainTaint);
  if (!blob) throw new Error('toBlob: the browser could not encode the canvas');
  if (type && blob.type !== `${type}`.toLowerCase())
    console.warn(`toBlob: this browser cannot write ${describe(type)}, so the file is a PNG (${blob.type}).`);
  return blob;
}
