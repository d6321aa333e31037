// Writes api/*.api.md, the public types of each entry. They are committed, so that no change to them goes unnoticed.
// It fails if a public signature names a type that users cannot import.
import { mkdirSync } from 'node:fs';
import { unexportedTypes, writeReport } from './extract-api.mjs';

const REPORTS = { 'far-canvas': 'index', layers: 'layers/index', svg: 'svg/index', controls: 'controls/index' };

/** The first two stand alone. The other entries may name each other's types, so they are checked together. */
const SELF_CONTAINED = ['context/index', 'index', 'bundle'];

mkdirSync('api', { recursive: true });
for (const [name, entry] of Object.entries(REPORTS)) writeReport(`dist/types/${entry}.d.ts`, name);

for (const entry of SELF_CONTAINED) {
  for (const type of unexportedTypes(`dist/types/${entry}.d.ts`)) {
    console.error(`src/${entry}.ts: a public signature names ${type}. Export it, or write it out in the signature.`);
    process.exitCode = 1;
  }
}
