// What the page knows of each server. Layers share this, as they share the browser's connections.
import { getOrInsert } from '../../context/internal.js';
import type { Activity } from './requests.js';

/** A loader, as a host sees it. */
export interface Client {
  readonly isInUse: boolean;
}

export class Host implements Activity {
  heardAt = -Infinity;
  /** By the client that was told so, until when the server wants no requests. */
  readonly #pauses = new Map<Client, number>();

  pause(client: Client, milliseconds: number): void {
    const now = performance.now();
    for (const [other, until] of this.#pauses) if (until <= now) this.#pauses.delete(other);
    this.#pauses.set(client, Math.max(now + milliseconds, this.#pauses.get(client) ?? 0));
  }

  /** Milliseconds until a request may be sent. A pause holds for all clients while the one that was told is in use. */
  get pauseLeft(): number {
    let end = 0;
    for (const [client, until] of this.#pauses) if (client.isInUse) end = Math.max(end, until);
    return Math.max(0, end - performance.now());
  }
}

const hosts = new Map<string, Host>();

export const hostAt = (origin: string): Host => getOrInsert(hosts, origin, () => new Host());
