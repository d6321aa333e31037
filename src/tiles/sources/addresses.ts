// From the address of a descriptor, and those that it names, to the addresses of tiles. Queries are kept as text,
// since a signature would not survive being encoded anew.
import { refusal } from '../../errors/refusal.js';
import { readText } from './fields.js';

/** Where a descriptor came from and then, if it was redirected, where it was asked for. */
export type Locations = readonly [found: URL, ...asked: URL[]];

/** Gives the address of a file in a folder. */
export type Folder = (path: string) => string;

/** IIPImage takes a path in the query, as in `iipsrv.fcgi?DeepZoom=slide.tif.dzi`. Other scripts may, under any name. */
const IIP_PARAMETER = /^(iiif|deepzoom|zoomify)=/i;
/** The end of a path that names a descriptor or a folder of tiles. */
const PATH_END = /(\.(dzi|xml|json|js)|_files\/?)$/i;
/** What the id of an IIIF service may have at its end, though it should not. */
export const SERVICE_END = /(\/info\.json|\/)?$/;

const parametersOf = (url: URL): string[] => url.search.slice(1).split('&').filter(Boolean);
const nameOf = (parameter: string): string => parameter.split('=')[0];

/** The index of the parameter that names the file, or -1 if the URL's own path does. */
function pathParameterOf(url: URL): number {
  if (PATH_END.test(url.pathname)) return -1;
  return parametersOf(url).findIndex((parameter) => IIP_PARAMETER.test(parameter) || PATH_END.test(parameter));
}

/** An address up to the end of the path that it names, and the query after that. */
export function splitAddress(url: URL): [path: string, query: string] {
  const start = url.href.replace(/[?#].*/s, '');
  const [parameters, end] = [parametersOf(url), pathParameterOf(url) + 1];
  if (end === 0) return [start, url.search];
  return [`${start}?${parameters.slice(0, end).join('&')}`, ['', ...parameters.slice(end)].join('&')];
}

/** The folder at an address. If `end` is given, `replacement` takes the place of that end of its path. */
export function folderAt(url: URL, end = /\/?$/, replacement = '/'): Folder {
  const [path, query] = splitAddress(url);
  const folder = path.replace(end, replacement);
  return (file) => folder + file + query;
}

/** For a descriptor whose query may hold a path, or only look so: the folder at its own path, with a suffix. */
export function folderByPathAlone(url: URL, suffix: string): Folder[] {
  const parameter = parametersOf(url)[pathParameterOf(url)] as string | undefined;
  if (!parameter || IIP_PARAMETER.test(parameter)) return [];
  return [(file) => url.origin + url.pathname + suffix + file + url.search];
}

/** The folder that a file is in. A path in a query may have its slashes encoded. */
export const folderOfFile = (url: URL): Folder => folderAt(url, /(?<=\/|%2F|=)((?!%2F)[^/=])*$/i, '');

/** An address that a descriptor names. The descriptor's query may be a secret, so only its own origin gets that. */
export function resolveAddress(reference: unknown, name: string, descriptor: URL): URL {
  const text = readText(reference, name);
  if (!URL.canParse(text, descriptor)) throw refusal(name, text, 'is not a URL');
  const url = new URL(text, descriptor);
  // A server behind a proxy does not know that it is reached by https.
  if (url.protocol === 'http:' && descriptor.protocol === 'https:' && url.hostname === descriptor.hostname) {
    const port = url.port || descriptor.port;
    Object.assign(url, { protocol: 'https:', port });
  }
  if (url.protocol !== descriptor.protocol || url.host !== descriptor.host || !url.host) return url;

  const own = parametersOf(url);
  const [names, pathIndex] = [new Set(own.map(nameOf)), pathParameterOf(descriptor)];
  const inherited = parametersOf(descriptor).filter((one, index) => index !== pathIndex && !names.has(nameOf(one)));
  // IIPImage reads nothing after the path.
  url.search = (pathParameterOf(url) < 0 ? [...own, ...inherited] : [...inherited, ...own]).join('&');
  return url;
}
