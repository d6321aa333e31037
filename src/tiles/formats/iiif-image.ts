// IIIF Image 1, 2 and 3: `{id}/{region}/{size}/0/{quality}.{format}`. A static server has only the exact URLs that its
// tool wrote, so the canonical form comes first and then the others that tools use.
import {
  type Folder,
  folderAt,
  folderOfFile,
  type Locations,
  resolveAddress,
  SERVICE_END,
  splitAddress,
} from '../sources/addresses.js';
import { type Fields, fieldsOf, oneOrMore, readImageSide, wordsOf } from '../sources/fields.js';
import { coveredBy, type TileSource, wholeFile, withWholePixels } from '../sources/source.js';
import { elementNamed, elementsNamed, type XmlElement } from '../syntax/xml.js';
import { type IiifLevel, iiifLevels } from './iiif-levels.js';

const EXAMPLE_HOST = /(^|\.)example\.(com|org)$/;
const LOOPBACK_HOST = /^(localhost|127\.0\.0\.1|\[::1\])$/;

/** Version 1.0's `info.xml`, as the JSON form has it. */
export function iiifFields(xml: readonly XmlElement[]): Fields {
  const names = ['identifier', 'width', 'height', 'tile_width', 'tile_height', 'profile'];
  const factors = elementsNamed(xml, 'scale_factor').map(({ text }) => text);
  return {
    ...Object.fromEntries(names.map((name) => [name, elementNamed(xml, name)?.text])),
    scale_factors: factors.length > 0 ? factors : undefined,
  };
}

function versionOf(info: Fields): number {
  const named = /image\/([123])/.exec(wordsOf(info['@context']))?.[1];
  if (named) return Number(named);
  if (info.identifier || /image-api/.test(wordsOf(info['@context'], info.profile))) return 1;
  return info.id === undefined ? 2 : 3;
}

/** JPEG, unless the server prefers another that browsers show, or lists no JPEG. */
function formatOf(info: Fields): string {
  const listed = wordsOf([info, ...oneOrMore(info.profile)].map((description) => fieldsOf(description).formats));
  const isStatic = /level0/.test(wordsOf(info.profile));
  const choices = wordsOf(info.preferredFormats) || (isStatic && !/jpe?g/.test(listed) ? listed : '');
  return /\b(jpg|png|webp)\b/.exec(choices)?.[1] ?? 'jpg';
}

/** Whether its `sizes` show that the server rounds its levels down, as IIPImage does. */
function roundsDown(info: Fields, width: number, height: number): boolean {
  return oneOrMore(info.sizes).some((item) => {
    const [across, down] = [Number(fieldsOf(item).width), Number(fieldsOf(item).height)];
    const step = 2 ** Math.round(Math.log2(width / across));
    const isLevel = across === Math.floor(width / step) && down === Math.floor(height / step);
    return isLevel && (width % step > 0 || height % step > 0);
  });
}

/** Where the tiles may be. An id often names the place where a pyramid was made, so they may be beside the descriptor. */
function foldersOf(info: Fields, descriptor: URL): Folder[] {
  const id = info.id ?? info['@id'];
  const beside = folderOfFile(descriptor);
  if (id === undefined && info.identifier) return [beside];
  const service = resolveAddress(id, 'id', descriptor);
  const { hostname } = service;
  if (EXAMPLE_HOST.test(hostname) || (LOOPBACK_HOST.test(hostname) && !LOOPBACK_HOST.test(descriptor.hostname)))
    return [beside];
  const named = folderAt(service, SERVICE_END);
  if (!/info\.(json|xml)$/.test(splitAddress(descriptor)[0])) return [named];
  // libvips writes the id `./p` into `p/info.json`.
  const folderName = descriptor.pathname.split('/').at(-2);
  const namesOwnFolder =
    !/^(\/|\.\.|\w+:)/.test(id as string) && service.pathname.replace(/\/$/, '').endsWith(`/${folderName}`);
  return namesOwnFolder ? [beside, named] : [named, beside];
}

export function iiifSource(info: Fields, locations: Locations): TileSource {
  const [across, down] = ['width', 'height'].map((name) => readImageSide(info[name], name));
  const [width, height] = [BigInt(across), BigInt(down)];
  const folders = locations.flatMap((url) => foldersOf(info, url));
  const version = versionOf(info);
  const file = `0/${version === 1 ? 'native' : 'default'}.${formatOf(info)}`;

  /** Four ways to write a tile's region and size. */
  function spellingsOf({ step, spanX, spanY, size }: IiifLevel, column: bigint, row: bigint): string[] {
    const [w, h] = [coveredBy(column, spanX, width), coveredBy(row, spanY, height)];
    const [sentWidth, sentHeight] = typeof size === 'object' ? size : [Math.ceil(w / step), Math.ceil(h / step)];
    const byNumbers = [`${sentWidth},`, `${sentWidth},${sentHeight}`];
    const [usual, other] = version === 3 ? byNumbers.reverse() : byNumbers;
    const largest = version === 3 || step > 1 ? 'max' : 'full';
    const box = `${column * spanX},${row * spanY},${w},${h}`;
    const region = w === across && h === down ? 'full' : box;
    if (size === 'largest') return [`full/${largest}`, `full/${other}`, `${box}/${usual}`, `full/${usual}`];
    const unscaled = step === 1 && region === 'full' ? largest : usual;
    return [`${region}/${usual}`, `${region}/${other}`, `${box}/${usual}`, `${region}/${unscaled}`];
  }

  return {
    width,
    height,
    levels: iiifLevels(info, across, down),
    has: roundsDown(info, across, down) ? withWholePixels(width, height) : undefined,
    urlsOf: (level, column, row) =>
      spellingsOf(level, column, row).flatMap((spelling) => folders.map((folder) => folder(`${spelling}/${file}`))),
    contentOf: wholeFile,
  };
}
