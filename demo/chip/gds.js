// Reads a GDSII stream into plain cells. Lengths stay in the file's own units.
import { parseGDS, RecordType } from 'gdsii';

const ELEMENTS = ['BOUNDARY', 'BOX', 'PATH', 'SREF', 'AREF'];
const startsWith = (bytes, ...first) => first.every((byte, at) => bytes[at] === byte);

async function bytesOf(file) {
  const bytes = new Uint8Array(await file.arrayBuffer());
  if (!startsWith(bytes, 0x1f, 0x8b)) return bytes;
  const unzipped = new Response(file.stream().pipeThrough(new DecompressionStream('gzip')));
  return new Uint8Array(
    await unzipped.arrayBuffer().catch(() => Promise.reject(new Error('Its gzip data is damaged or cut short.'))),
  );
}

/**
 * Checks that the records reach the end of the library. `gdsii` refuses the two that extend a path's ends, which routers
 * write. So those are given the type of another 32-bit record, `PLEX`.
 * @returns The true types of all that are now `PLEX`, in order.
 */
function prepare(bytes) {
  if (bytes.length === 0) throw new Error('It is empty.');
  if (startsWith(bytes, ...new TextEncoder().encode('%SEMI-OASIS'))) throw new Error('It is OASIS. Save it as GDSII.');
  if (!startsWith(bytes, 0, 6, 0, 2)) throw new Error('It does not begin as a GDSII file does.');
  const [view, types] = [new DataView(bytes.buffer), []];
  for (let at = 0; at + 4 <= bytes.length; at += view.getUint16(at)) {
    const type = view.getUint16(at + 2);
    if (type === RecordType.ENDLIB) return types;
    if (view.getUint16(at) < 4 || !(type in RecordType)) throw new Error(`It is damaged at byte ${at}.`);
    if (type !== RecordType.BGNEXTN && type !== RecordType.ENDEXTN && type !== RecordType.PLEX) continue;
    types.push(type);
    view.setUint16(at + 2, RecordType.PLEX);
  }
  throw new Error('It is cut short.');
}

/**
 * @param file A `Blob`, gzipped or not.
 * @returns The metres in a unit, and each cell's elements by its name. An element has its `kind`, and its records by name.
 */
export async function readGDS(file) {
  const bytes = await bytesOf(file);
  const plexTypes = prepare(bytes).values();
  const cells = new Map();
  let [unit, elements, element] = [1e-9, [], {}];
  for (const { tag, data } of parseGDS(bytes)) {
    const name = RecordType[tag === RecordType.PLEX ? plexTypes.next().value : tag];
    // What follows is padding.
    if (name === 'ENDLIB') break;
    if (name === 'UNITS') unit = data.metersPerUnit;
    else if (name === 'STRNAME') cells.set(data, (elements = []));
    else if (name === 'ENDEL') element = {};
    else if (ELEMENTS.includes(name)) elements.push((element = { kind: name }));
    else element[name] = data;
  }
  return { unit, cells };
}
