// IIIF Presentation 2 and 3: a list of pages, each with an image service or a plain image.
import { folderAt, resolveAddress, SERVICE_END } from '../sources/addresses.js';
import { type Fields, fieldsOf, oneOrMore, readList, readTileSide, wordsOf } from '../sources/fields.js';
import { levelOf, type TileSource, wholeFile } from '../sources/source.js';

export const MAX_PAGES = 100_000;

const firstOf = (value: unknown): Fields => fieldsOf(Array.isArray(value) ? value[0] : value);
const idOf = (fields: Fields): unknown => fields.id ?? fields['@id'];
export const typeOf = (fields: Fields): string => wordsOf(fields.type, fields['@type']);

/** Of a choice, the default; and of a cropped image, the whole. */
function imageOn(canvas: Fields): Fields {
  const body = firstOf(firstOf(canvas.images).resource ?? firstOf(firstOf(canvas.items).items).body);
  const chosen = firstOf(body.default ?? body.items ?? body);
  const whole = chosen.source ?? chosen.full ?? chosen;
  return typeof whole === 'string' ? { id: whole } : fieldsOf(whole);
}

/** Other services may stand beside it, for signing in or searching. */
function imageServiceOf(image: Fields): Fields | undefined {
  return oneOrMore(image.service)
    .map((service) => (typeof service === 'string' ? { id: service } : fieldsOf(service)))
    .find((service) => {
      const kind = wordsOf(typeOf(service), service['@context'], service.profile);
      return idOf(service) && (!kind || /image|level[012]/i.test(kind));
    });
}

/** A page is read only when it is asked for, so a long manifest costs no more to open than its parsing. */
export class Manifest {
  readonly #canvases: unknown[];
  readonly #url: URL;

  constructor(fields: Fields, url: URL) {
    this.#canvases = readList(fields.items ?? firstOf(fields.sequences).canvases, 'the list of canvases', MAX_PAGES);
    this.#url = url;
    if (this.length === 0) throw new TypeError('its canvases are missing, from both items and sequences');
  }

  get length(): number {
    return this.#canvases.length;
  }

  /** The address of a page's `info.json` or plain image; empty if it has neither. */
  at(index: number): string {
    const image = imageOn(fieldsOf(this.#canvases[index]));
    const service = imageServiceOf(image);
    const id = service ? idOf(service) : !/Sound|Video|Text/.test(typeOf(image)) && idOf(image);
    if (typeof id !== 'string') return '';
    // Most ids need no resolving, which is slow for a long manifest's list.
    if (!this.#url.search && id.startsWith(`${this.#url.protocol}//`) && !/[?#\s]/.test(id))
      return service ? id.replace(SERVICE_END, '/info.json') : id;
    if (!URL.canParse(id, this.#url)) return '';
    const url = resolveAddress(id, 'id', this.#url);
    return service ? folderAt(url, SERVICE_END)('info.json') : url.href;
  }

  /** A page that is a plain image, as a source of one tile. */
  plainSourceAt(index: number): TileSource | undefined {
    const canvas = fieldsOf(this.#canvases[index]);
    const [image, address] = [imageOn(canvas), this.at(index)];
    if (!address) throw new TypeError(`page ${index} has no image`);
    if (imageServiceOf(image)) return undefined;
    const [width, height] = ['width', 'height'].map((name) =>
      readTileSide(image[name] ?? canvas[name], `the image's ${name}`),
    );
    const levels = [levelOf(0, 1, width, height)];
    return { width: BigInt(width), height: BigInt(height), levels, urlsOf: () => [address], contentOf: wholeFile };
  }
}
