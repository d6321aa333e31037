// The storage that a page is made of.

type Column = Uint8Array | Uint16Array | Uint32Array | Float32Array | Float64Array;

export function resized<Type extends Column>(column: Type, length: number): Type {
  if (length === column.length) return column;
  const copy = new (column.constructor as new (length: number) => Type)(length);
  copy.set(length < column.length ? column.subarray(0, length) : column);
  return copy;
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
