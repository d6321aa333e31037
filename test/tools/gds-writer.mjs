// Writes small GDSII files for tests.
import { RecordType } from 'gdsii';

/** Excess-64, base 16. It takes only positive numbers. */
function real(value) {
  const exponent = Math.floor(Math.log2(value) / 4) + 1;
  const bytes = Buffer.alloc(8);
  bytes.writeBigUInt64BE(BigInt(Math.round((value / 16 ** exponent) * 2 ** 56)));
  bytes[0] = 64 + exponent;
  return bytes;
}

const integers = (size) => (value) => {
  const bytes = Buffer.alloc(size);
  bytes.writeIntBE(value, 0, size);
  return bytes;
};

/** By the low byte of a record's type. */
const ENCODERS = [
  undefined,
  integers(2),
  integers(2),
  integers(4),
  undefined,
  real,
  (text) => Buffer.from(text.length % 2 ? `${text}\0` : text),
];

function record(name, values = []) {
  const data = Buffer.concat([values].flat(2).map(ENCODERS[RecordType[name] & 255] ?? String));
  return Buffer.concat([integers(2)(4 + data.length), integers(2)(RecordType[name]), data]);
}

/** @param cells For each name, its elements: each a kind, and its records by name. A unit is a nanometre. */
export function writeGDS(cells) {
  const dates = Array(12).fill(1);
  const element = ([kind, records]) => [
    record(kind),
    ...Object.entries(records).map((one) => record(...one)),
    record('ENDEL'),
  ];
  return Buffer.concat([
    record('HEADER', 600),
    record('BGNLIB', dates),
    record('LIBNAME', 'TEST'),
    record('UNITS', [1e-3, 1e-9]),
    ...Object.entries(cells).flatMap(([name, elements]) => [
      record('BGNSTR', dates),
      record('STRNAME', name),
      ...elements.flatMap(element),
      record('ENDSTR'),
    ]),
    record('ENDLIB'),
    // Files are padded to whole blocks of tape.
    Buffer.alloc(100),
  ]);
}
