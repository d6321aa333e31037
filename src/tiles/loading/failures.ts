// The ways in which a request fails.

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
