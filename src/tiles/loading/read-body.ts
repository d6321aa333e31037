import { unanswered } from './failures.js';
import type { Transfer } from './server.js';

/**
 * @param limitOf The most bytes to read. When they have come it is asked again, with them, and may allow more.
 * @throws RangeError as soon as there are too many.
 */
export async function readBody(
  response: Response,
  { heard }: Transfer,
  limitOf: (start?: Uint8Array) => number,
): Promise<Uint8Array<ArrayBuffer>> {
  const parts: Uint8Array[] = [];
  const reader = response.body?.getReader();
  for (let length = 0, limit = limitOf(); reader;) {
    const { value } = await reader.read().catch(unanswered);
    if (!value) break;
    heard();
    parts.push(value);
    length += value.length;
    if (length > limit) limit = limitOf(joined(parts, limit));
    if (length > limit) {
      void reader.cancel();
      throw new RangeError(`it is larger than the limit of ${limit} bytes`);
    }
  }
  return joined(parts);
}

function joined(parts: Uint8Array[], limit = Infinity): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(
    Math.min(
      limit,
      parts.reduce((sum, { length }) => sum + length, 0),
    ),
  );
  let at = 0;
  for (const part of parts) {
    if (at < bytes.length) bytes.set(part.subarray(0, bytes.length - at), at);
    at += part.length;
  }
  return bytes;
}
