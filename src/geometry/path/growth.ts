// Arrays that grow. Copying into fresh memory costs more than all else in building a long path.

/**
 * Bytes from which an array reserves addresses to grow into, how many times its size, and how many at most. Such an array
 * is half as quick to read and write, and slows the same code for other arrays too. So only very long ones do.
 */
const RESERVED_FROM = 2 ** 23;
const RESERVE_FACTOR = 64;
const MAX_RESERVE = 2 ** 29;

/** A long array grows by a quarter at a time, which holds a path's point to 22 bytes. */
export function capacityFor(needed: number): number {
  return Math.ceil(needed * (needed < 2 ** 16 ? 2 : 1.25)) + 32;
}

function allocate(bytes: number): ArrayBuffer {
  if (bytes < RESERVED_FROM) return new ArrayBuffer(bytes);
  try {
    return new ArrayBuffer(bytes, { maxByteLength: Math.max(bytes, Math.min(bytes * RESERVE_FACTOR, MAX_RESERVE)) });
  } catch {
    // Small devices run out of addresses before they run out of memory.
    return new ArrayBuffer(bytes);
  }
}

/** @param mayGrowInPlace False if the rest of the array's buffer is another's. */
export function grown(
  array: Float64Array<ArrayBuffer>,
  length: number,
  mayGrowInPlace: boolean,
): Float64Array<ArrayBuffer> {
  const bytes = length * array.BYTES_PER_ELEMENT;
  const { buffer } = array;
  if (mayGrowInPlace && buffer.resizable && bytes <= buffer.maxByteLength) {
    buffer.resize(bytes);
    return new Float64Array(buffer, 0, length);
  }
  const copy = new Float64Array(allocate(bytes), 0, length);
  copy.set(array);
  return copy;
}

/** An array with as much room, to be filled anew. It has no need to grow in place. */
export function forReuse(array: Float64Array<ArrayBuffer>): Float64Array<ArrayBuffer> {
  return 8 * array.length >= RESERVED_FROM && array.buffer.resizable ? new Float64Array(array.length) : array;
}

/** Rows of numbers in one array. As objects they would take three times the memory. */
export class Table {
  numbers = new Float64Array(0);
  length = 0;

  constructor(readonly width: number) {}

  /** Makes room for that many rows in all. */
  reserve(rows: number): void {
    const needed = rows * this.width;
    if (needed <= this.numbers.length) return;
    const numbers = new Float64Array(Math.max(needed, 2 * this.numbers.length));
    numbers.set(this.numbers);
    this.numbers = numbers;
  }

  /** @returns Where the new row's numbers go. */
  addRow(): number {
    this.reserve(this.length + 1);
    return this.width * this.length++;
  }
}
