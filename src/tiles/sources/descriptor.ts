// From the bytes of a descriptor to a source. What it holds chooses the format, and its address plays no part in that.
import { deepZoomFields, deepZoomSource } from '../formats/deep-zoom.js';
import { Manifest, typeOf } from '../formats/iiif-manifest.js';
import { type OptionalFormats, withOptionalFormats } from '../formats/optional/bundled.js';
import { unwrapCall } from '../syntax/jsonp.js';
import { elementNamed, parseXml } from '../syntax/xml.js';
import type { Locations } from './addresses.js';
import { type Fields, fieldsOf, oneOrMore, wordsOf } from './fields.js';
import type { TileSource } from './source.js';

export type Descriptor = TileSource | Manifest;

const MAX_BYTES = 2 ** 20;
const MAX_MANIFEST_BYTES = 2 ** 26;

/** UTF-16 shows by its byte-order mark, or by the zero in its first character. */
function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  const encoding = first === 0xfe || first === 0 ? 'utf-16be' : first === 0xff || second === 0 ? 'utf-16le' : 'utf-8';
  return new TextDecoder(encoding).decode(bytes).trim();
}

/** How large a descriptor may be: at first, and once its start has filled that. */
export function byteLimitOf(start?: Uint8Array): number {
  const text = start ? decode(start) : '';
  return text.startsWith('{') && /presentation\\?\/[23]|"(sc:)?(Manifest|Canvas)"/.test(text)
    ? MAX_MANIFEST_BYTES
    : MAX_BYTES;
}

/** Runs `read`, and adds the kind of descriptor to its error. */
export function readAs<Result>(kind: string, read: () => Result): Result {
  try {
    return read();
  } catch (cause) {
    const Kind = cause instanceof RangeError ? RangeError : TypeError;
    throw new Kind(`it seems to be ${kind}, but ${(cause as Error).message}`, { cause });
  }
}

/** The same, for a format whose code may have to be fetched first. */
function readOptional(kind: string, read: (formats: OptionalFormats) => TileSource): Descriptor | Promise<Descriptor> {
  return withOptionalFormats((formats) => readAs(kind, () => read(formats)));
}

function fromXml(text: string, locations: Locations): Descriptor | Promise<Descriptor> {
  const xml = parseXml(text);
  const root = xml[0]?.name ?? '';
  if (xml.some(({ name }) => /^(html|head|body)$/i.test(name)) || /^<!doctype\s+html/i.test(text))
    throw new TypeError('it is an HTML page, not a descriptor');
  if (root === 'Collection') throw new TypeError('it is a Deep Zoom collection; give the .dzi of one of its images');
  if (root === 'TileMap') return readOptional('a TMS tile map', ({ tileMapSource }) => tileMapSource(xml, locations));
  if (root === 'info')
    return readOptional('an IIIF image', ({ iiifSource, iiifFields }) => iiifSource(iiifFields(xml), locations));
  const zoomify = elementNamed(xml, 'IMAGE_PROPERTIES');
  if (zoomify) return readOptional('Zoomify', ({ zoomifySource }) => zoomifySource(zoomify.attributes, locations));
  if (elementNamed(xml, 'Image')) return readAs('Deep Zoom', () => deepZoomSource(deepZoomFields(xml), locations));
  const found = root ? `begins with <${root.slice(0, 40)}>` : 'is empty';
  throw new TypeError(`its XML ${found}, and has no Image, IMAGE_PROPERTIES, TileMap or info element`);
}

function fromFields(fields: Fields, locations: Locations): Descriptor | Promise<Descriptor> {
  if (fields.Image) return readAs('Deep Zoom', () => deepZoomSource(fieldsOf(fields.Image), locations));
  if (/Collection/.test(typeOf(fields))) throw new TypeError('it is an IIIF collection; give one of its manifests');
  if (/Manifest/.test(typeOf(fields)) || fields.sequences || /presentation/.test(wordsOf(fields['@context'])))
    return readAs('an IIIF manifest', () => new Manifest(fields, locations[0]));
  if (fields.tilejson || typeof oneOrMore(fields.tiles)[0] === 'string')
    return readOptional('TileJSON', ({ tileJsonSource }) => tileJsonSource(fields, locations));
  if (['@context', '@id', 'id', 'identifier', 'width', 'tiles'].some((name) => name in fields))
    return readOptional('an IIIF image', ({ iiifSource }) => iiifSource(fields, locations));
  throw new TypeError('its JSON is neither Deep Zoom, IIIF nor TileJSON: it has no Image, @context or tiles');
}

function parseJson(text: string, problem: string): unknown {
  try {
    return JSON.parse(text);
  } catch (cause) {
    throw new TypeError(`${problem}: ${(cause as Error).message}`, { cause });
  }
}

/** @throws TypeError or RangeError, with the cause. */
export function parseDescriptor(bytes: Uint8Array, ...locations: Locations): Descriptor | Promise<Descriptor> {
  const text = decode(bytes);
  if (text.startsWith('<')) return fromXml(text, locations);
  if (text.startsWith('{')) return fromFields(fieldsOf(parseJson(text, 'its JSON is damaged')), locations);
  const argument = unwrapCall(text);
  if (argument === undefined) throw new TypeError(text ? 'it is neither XML nor JSON' : 'it is empty');
  const value = parseJson(argument, 'it seems to be Deep Zoom in a function call, but its argument is not plain data');
  return typeof value === 'string' ? fromXml(value, locations) : fromFields(fieldsOf(value), locations);
}
