// From the bytes of a descriptor to a source.
import { type DeepZoomImage, deepZoomSource } from './deep-zoom.js';
import { iiifSource } from './iiif.js';
import type { TileSource } from './source.js';

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** UTF-16 shows by its byte-order mark, or by the zero in its first character. */
function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  const encoding = first === 0xfe || first === 0 ? 'utf-16be' : first === 0xff || second === 0 ? 'utf-16le' : 'utf-8';
  return new TextDecoder(encoding).decode(bytes).trim();
}

function withoutComments(xml: string): string {
  const [before, ...rest] = xml.split('<!--');
  return before + rest.map((part) => (part.includes('-->') ? part.slice(part.indexOf('-->') + 3) : '')).join('');
}

/** The attributes of the first element with this name, under any prefix. `DOMParser` would break a page with Trusted Types. */
function attributesOf(xml: string, name: string): Record<string, string> | undefined {
  const opening = new RegExp(`<(?:[\\w.-]{1,64}:)?${name}(?=[\\s/>])`).exec(xml);
  if (!opening) return undefined;
  const attribute = /\s+(?:[\w.-]+:)?([\w.-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/y;
  const attributes = new Map<string, string>();
  attribute.lastIndex = opening.index + opening[0].length;
  for (let match = attribute.exec(xml); match; match = attribute.exec(xml))
    attributes.set(
      match[1],
      (match[2] ?? match[3]).replace(/&(amp|lt|gt|quot|apos);/g, (_, entity: string) => ENTITIES[entity]),
    );
  return Object.fromEntries(attributes);
}

function fromXml(text: string, url: URL): TileSource {
  const xml = withoutComments(text);
  if (/<(!doctype\s+html|html|head|body)[\s>]/i.test(xml)) throw new TypeError('it is an HTML page, not a descriptor');
  const image = attributesOf(xml, 'Image');
  if (!image) throw new TypeError('its XML has no Image element');
  return deepZoomSource({ ...image, Size: attributesOf(xml, 'Size') }, url);
}

function fromJson(text: string, url: URL): TileSource {
  let fields;
  try {
    fields = JSON.parse(text) as Record<string, unknown>;
  } catch (cause) {
    throw new TypeError('its JSON is damaged', { cause });
  }
  if (fields.Image) return deepZoomSource(fields.Image as DeepZoomImage, url);
  if (/Manifest|Collection/.test(JSON.stringify(fields.type ?? fields['@type'] ?? '')))
    throw new TypeError('it is a IIIF manifest; give the info.json of one of its images');
  if (['@context', '@id', 'id', 'width', 'tiles'].some((name) => name in fields)) return iiifSource(fields, url);
  throw new TypeError('its JSON is neither Deep Zoom nor IIIF');
}

/** @param url Where the bytes came from, after any redirect. @throws TypeError or RangeError, with the cause. */
export function parseDescriptor(bytes: Uint8Array, url: URL): TileSource {
  const text = decode(bytes);
  if (text.startsWith('<')) return fromXml(text, url);
  if (text.startsWith('{')) return fromJson(text, url);
  throw new TypeError(text ? 'it is neither XML nor JSON' : 'it is empty');
}
