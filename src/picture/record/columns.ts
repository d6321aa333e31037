// The storage that a page is made of.

type Column = Uint8Array | Uint16Array | Uint32Array | Float32Array | Float64Array;

export function resized<Type extends Column>(column: Type, length: number): Type {
  if (length === column.length) return column;
  const copy = new (column.constructor as new (length: number) => Type)(length);
  copy.set(length < column.length ? column.subarray(0, length) : column);
  return copy;
}

/** Lengths in pixels that one byte can stand for: 0, then steps of 9% up from 2^-8, and at last an endless one. */
export const REACHES = /* @__PURE__ */ Float64Array.from({ length: 256 }, (_, code) =>
  code === 255 ? Infinity : code && 2 ** (code / 8 - 8),
);

/** The byte of the least of `REACHES` that is no shorter. */
export function codeOfReach(reach: number): number {
  if (!(reach <= REACHES[254])) return 255;
  const code = Math.max(0, Math.floor(8 * Math.log2(reach) + 64));
  return REACHES[code] < reach ? code + 1 : code;
}

/** Values by number, each stored once for as long as the page is being filled. */
export class Table<Value> {
  readonly values: Value[] = [];
  #ids: Map<Value, number> | undefined = new Map();
  #last = 0;

  idOf(value: Value): number {
    if (this.values[this.#last] === value) return this.#last;
    let id = this.#ids?.get(value);
    if (id === undefined) {
      id = this.values.push(value) - 1;
      this.#ids?.set(value, id);
    }
    this.#last = id;
    return id;
  }

  seal(): void {
    if (this.values.length > 256) this.#ids = undefined;
  }
}
