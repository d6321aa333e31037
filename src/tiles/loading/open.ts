// Fetches descriptors.
import { MAX_ADDRESS_SHOWN } from '../../errors/refusal.js';
import { Manifest } from '../formats/iiif-manifest.js';
import type { Locations } from '../sources/addresses.js';
import { byteLimitOf, type Descriptor, parseDescriptor, readAs } from '../sources/descriptor.js';
import type { TileSource } from '../sources/source.js';
import { HttpError, isTransient } from './failures.js';
import type { Network } from './network.js';
import { readBody } from './read-body.js';
import { serverAt, type Transfer } from './server.js';

/** An error that names an address and its cause. */
export function failureAt(address: string, cause: unknown): Error {
  const message = cause instanceof Error ? cause.message : String(cause);
  return new Error(`TileLayer: ${address.slice(0, MAX_ADDRESS_SHOWN)}: ${message}`, { cause });
}

function locationsOf(response: Response, asked: URL): Locations {
  if (!response.url || response.url === asked.href) return [asked];
  const found = new URL(response.url);
  found.search ||= found.origin === asked.origin ? asked.search : '';
  return [found, asked];
}

async function exists(url: string, network: Network, transfer: Transfer): Promise<boolean> {
  const response = await network.request(url, transfer);
  void response.body?.cancel();
  const error = response.ok ? undefined : new HttpError(response);
  if (isTransient(error)) throw error;
  return !error;
}

async function fetchDescriptor(asked: URL, network: Network, transfer: Transfer): Promise<Descriptor> {
  const response = await network.request(asked.href, transfer);
  if (!response.ok) throw new HttpError(response);
  const bytes = await readBody(response, transfer, byteLimitOf);
  const descriptor = await parseDescriptor(bytes, ...locationsOf(response, asked));
  if (descriptor instanceof Manifest || !descriptor.fallback) return descriptor;
  const { url, source } = descriptor.fallback;
  return (await exists(url, network, transfer)) ? descriptor : source;
}

/** Rejects with an error that names the address and the cause. */
export async function openDescriptor(address: string, network: Network, signal?: AbortSignal): Promise<Descriptor> {
  try {
    const asked = network.resolve(address);
    return await serverAt(asked.origin).untilSilent(network.timeout, signal, (transfer) =>
      fetchDescriptor(asked, network, transfer),
    );
  } catch (cause) {
    throw failureAt(address, cause);
  }
}

/** Opens a descriptor as `openDescriptor` does, but of a manifest it opens the first page. */
export async function openSource(address: string, network: Network, signal?: AbortSignal): Promise<TileSource> {
  const descriptor = await openDescriptor(address, network, signal);
  if (!(descriptor instanceof Manifest)) return descriptor;
  try {
    const plain = readAs('an IIIF manifest', () => descriptor.plainSourceAt(0));
    const page = plain ?? (await openDescriptor(descriptor.at(0), network, signal));
    if (page instanceof Manifest) throw new TypeError('its first page is another manifest, and not an image');
    return page;
  } catch (cause) {
    throw failureAt(address, cause);
  }
}
