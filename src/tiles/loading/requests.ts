export type Fetch = (url: string, init: { signal: AbortSignal }) => Promise<Response>;

/** Attempts after the first, the wait before the first of them, and the longest wait that a server may ask for; milliseconds. */
const RETRIES = 3;
const BACKOFF = 250;
const LONGEST_WAIT = 30_000;

export class HttpError extends Error {
  readonly status: number;
  /** Milliseconds that the server asks to be left alone. */
  readonly retryAfter: number;

  constructor({ status, headers }: Response) {
    super(`the server answered ${status}`);
    const header = headers.get('retry-after') ?? '';
    this.status = status;
    this.retryAfter = (/^\s*\d+\s*$/.test(header) ? 1000 * Number(header) : Date.parse(header) - Date.now()) || 0;
  }
}

/** A request that got no answer, or only part of one. */
class NetworkError extends Error {}

export function unanswered(cause: unknown): never {
  throw new NetworkError('it could not be fetched; the network, or CORS, may be at fault', { cause });
}

/** Runs `work`, and ends when the time is up or `signal` aborts, whether or not `work` heeds its own signal. */
export function within<Result>(
  timeout: number,
  signal: AbortSignal | undefined,
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const own = new AbortController();
  const giveUp = (): void => own.abort(signal!.reason);
  const timer = setTimeout(
    () => own.abort(new NetworkError(`there was no answer within ${timeout / 1000} s`)),
    timeout,
  );
  signal?.addEventListener('abort', giveUp);
  return new Promise<Result>((resolve, reject) => {
    own.signal.addEventListener('abort', () => reject(own.signal.reason));
    work(own.signal).then(resolve, reject);
  }).finally(() => {
    clearTimeout(timer);
    signal?.removeEventListener('abort', giveUp);
  });
}

/** Milliseconds to wait before trying again, after this many failures; nothing if it is no use. */
export function waitBeforeRetry(error: unknown, failures: number): number | undefined {
  const isPassing =
    error instanceof HttpError
      ? error.status >= 500 || error.status === 429 || error.status === 408
      : error instanceof NetworkError;
  const wait = Math.max(BACKOFF * 2 ** (failures - 1), error instanceof HttpError ? error.retryAfter : 0);
  return isPassing && failures <= RETRIES && wait <= LONGEST_WAIT ? wait : undefined;
}

/** The first of these files that exists, decoded off the main thread. */
export async function fetchBitmap(urls: string[], fetch: Fetch, signal: AbortSignal): Promise<ImageBitmap | undefined> {
  for (const url of urls) {
    const response = await fetch(url, { signal }).catch(unanswered);
    if (response.status === 404 || response.status === 410 || response.status === 204) continue;
    if (!response.ok) throw new HttpError(response);
    return decodeBitmap(await response.blob().catch(unanswered));
  }
  return undefined;
}

export function decodeBitmap(blob: Blob): Promise<ImageBitmap> {
  return createImageBitmap(blob).catch((cause) => {
    throw new TypeError('it is not an image', { cause });
  });
}

/** @throws RangeError as soon as there are more than `limit`. */
export async function readBytes(response: Response, limit: number): Promise<Uint8Array> {
  const parts: Uint8Array<ArrayBuffer>[] = [];
  const reader = response.body?.getReader();
  for (let length = 0; reader;) {
    const { value } = await reader.read().catch(unanswered);
    if (!value) break;
    length += value.length;
    if (length > limit) {
      void reader.cancel();
      throw new RangeError(`it is larger than the limit of ${limit} bytes`);
    }
    parts.push(value);
  }
  return new Uint8Array(await new Blob(parts).arrayBuffer());
}
