// A single-page app changes the base of relative addresses as it goes.

export const currentBase = (): string | undefined => globalThis.document?.baseURI ?? globalThis.location?.href;

/** An address that leads where it did when `base` was the page's. It stays as it is for as long as it does. */
export function pinnedTo(base: string | undefined, address: string): string {
  const [then, now] = [base, currentBase()].map((url) => URL.canParse(address, url) && new URL(address, url).href);
  // `URL` encodes the braces of a template's fields.
  return then && then !== now ? then.replace(/%7B([\w-]+)%7D/g, '{$1}') : address;
}
