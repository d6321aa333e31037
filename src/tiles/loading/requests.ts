// One request: how it is sent, how long it may be silent, and what its failure means.

export type Fetch = (url: string, init: RequestInit & { signal: AbortSignal }) => Promise<Response>;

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
export class NetworkError extends Error {}

export function unanswered(cause: unknown): never {
  throw new NetworkError('it could not be fetched; the network, or CORS, may be at fault', { cause });
}

/** Whether the same request may succeed later. */
export function isTransient(error: unknown): boolean {
  if (!(error instanceof HttpError)) return error instanceof NetworkError;
  return (error.status >= 500 && error.status !== 501) || error.status === 429 || error.status === 408;
}

/** When a server last sent anything, by `performance.now()`. */
export interface Activity {
  heardAt: number;
}

/** What a request in flight is given. */
export interface Transfer {
  readonly signal: AbortSignal;
  /** Call when something arrives. */
  heard(): void;
}

/**
 * Runs `work`, and ends when its server has been silent for `timeout` milliseconds or `signal` aborts, whether or not
 * `work` heeds its own signal. Answers to other requests count too, since this one may be queued behind them.
 */
export function untilSilent<Result>(
  timeout: number,
  server: Activity,
  signal: AbortSignal | undefined,
  work: (transfer: Transfer) => Promise<Result>,
): Promise<Result> {
  const own = new AbortController();
  const cancel = (): void => own.abort(signal!.reason);
  const check = (): void => {
    const left = server.heardAt + timeout - performance.now();
    if (left > 0) timer = setTimeout(check, left);
    else own.abort(new NetworkError(`there was no answer within ${timeout / 1000} s`));
  };
  let timer = setTimeout(check, timeout);
  signal?.addEventListener('abort', cancel);
  return new Promise<Result>((resolve, reject) => {
    own.signal.addEventListener('abort', () => reject(own.signal.reason));
    work({ signal: own.signal, heard: () => void (server.heardAt = performance.now()) }).then(resolve, reject);
  }).finally(() => {
    clearTimeout(timer);
    signal?.removeEventListener('abort', cancel);
  });
}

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
