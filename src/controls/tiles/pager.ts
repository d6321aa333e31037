import { TileLayer } from '../../layers/tiles/tile-layer.js';
import { type ImageRequest, Opening, type ShownLayer } from './opening.js';
import { PageList } from './page-list.js';

export interface PagerHost {
  options(): ImageRequest['options'];
  /** An opening has begun or ended. */
  changed(): void;
}

/** Opens the page that is wanted, and the one after it. One image counts as a list of no pages. */
export class Pager {
  list = new PageList('');
  wanted: Opening | undefined;

  #next: Opening | undefined;
  readonly #host: PagerHost;

  constructor(host: PagerHost) {
    this.#host = host;
  }

  /** Takes the pages of the wanted address, if that has turned out to be a manifest. */
  readManifest(): void {
    const { wanted } = this;
    if (wanted?.manifest && wanted.isFor(this.#requestFor(0))) this.list.useManifest(wanted.manifest);
  }

  /** @param shown Serves again if the page has been turned back to it. */
  turnTo(page: number, shown: Opening | undefined): Opening {
    const request = this.#requestFor(page);
    if (this.wanted?.isFor(request)) return this.wanted;
    const known = [this.#next, shown].find(
      (opening) => opening?.isFor(request) && !opening.error && !opening.hasFailedTiles,
    );
    if (known === this.#next) this.#next = undefined;
    return this.#want(known ?? this.#open(request));
  }

  reload(): void {
    const { wanted } = this;
    this.#dropNext();
    if (wanted?.layer instanceof TileLayer) wanted.layer.reload();
    else if (wanted) this.#want(this.#open(wanted.request, wanted));
    this.#host.changed();
  }

  /** @returns The layer of the page after this one, once it is open. */
  openAfter(page: number): ShownLayer | undefined {
    const request = page + 1 < this.list.length ? this.#requestFor(page + 1) : undefined;
    if (!request || !this.#next?.isFor(request)) this.#dropNext();
    if (!request) return undefined;
    const next = (this.#next ??= this.#open(request));
    // A page with failed tiles is opened anew when its turn comes, so that they are tried again and told of.
    if (next.layer instanceof TileLayer) next.layer.onerror = () => (next.hasFailedTiles = true);
    return next.layer;
  }

  #requestFor(page: number): ImageRequest {
    const { list } = this;
    return { address: list.addressOf(page), page: list.length > 0 ? page : undefined, options: this.#host.options() };
  }

  #open(request: ImageRequest, previous?: Opening): Opening {
    const opening = new Opening(request, this.list.pin(request.address), previous);
    void opening.done.then(() => this.#host.changed());
    return opening;
  }

  #want(opening: Opening): Opening {
    this.wanted?.cancel();
    this.wanted = opening;
    this.#host.changed();
    return opening;
  }

  #dropNext(): void {
    this.#next?.cancel();
    this.#next = undefined;
  }
}
