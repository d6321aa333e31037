import type { AttributeReader } from '../../element/attributes/readers.js';
import { refusal } from '../../errors/refusal.js';
import { type Manifest, MAX_PAGES } from '../../tiles/formats/iiif-manifest.js';
import { currentBase, pinnedTo } from '../../tiles/loading/page-base.js';

const NO_PAGES: readonly string[] = Object.freeze([]);

/** An array of addresses, or text with spaces between them. A comma belongs to an address, unless a space follows it. */
export const addressList: AttributeReader<readonly string[]> = (value, name) => {
  const items: unknown = typeof value === 'string' ? value.split(/[,;]?\s+/).filter(Boolean) : value;
  if (!Array.isArray(items)) throw refusal(name, value, 'is not a list of addresses');
  if (items.length > MAX_PAGES) throw refusal(name, value, `has more than ${MAX_PAGES} items`, RangeError);
  return Object.freeze(
    Array.from(items, (item: unknown) => {
      if (typeof item === 'string' || item instanceof URL) return String(item).trim();
      throw refusal(name, item, 'is not an address');
    }),
  );
};

/** What a `<far-tiles>` has been told to show: one address, which may turn out to be a manifest, or a list of them. */
export class PageList {
  readonly #source: string | readonly string[];
  readonly #base = currentBase();
  #pages: Manifest | readonly string[] | undefined;
  #addresses: readonly string[] | undefined;

  constructor(source: string | readonly string[]) {
    this.#source = source;
    if (typeof source !== 'string') this.#pages = source;
  }

  /** 0 for one image. */
  get length(): number {
    return this.#pages?.length ?? 0;
  }

  get addresses(): readonly string[] {
    if (!this.#pages) return NO_PAGES;
    return (this.#addresses ??= Object.freeze(Array.from({ length: this.length }, (_, page) => this.addressOf(page))));
  }

  isOf(source: string | readonly string[]): boolean {
    const own = this.#source;
    if (own === source || typeof own === 'string' || typeof source === 'string') return own === source;
    return own.length === source.length && own.every((address, page) => address === source[page]);
  }

  useManifest(manifest: Manifest): void {
    this.#pages = manifest;
  }

  addressOf(page: number): string {
    return this.#pages ? (this.#pages.at(page) ?? '') : (this.#source as string);
  }

  /** An address that leads where it did when it was given. */
  pin(address: string): string {
    return address && pinnedTo(this.#base, address);
  }
}
