// The check that `npm run api` makes, on a copy of the declarations with a fault put in.
import assert from 'node:assert/strict';
import { appendFileSync, cpSync, rmSync } from 'node:fs';
import { test } from 'node:test';
import { unexportedTypes } from '../../tools/extract-api.mjs';

const COPY = 'dist/types-copy';

test('a type that a public signature names, and no entry exports, is found', (t) => {
  cpSync('dist/types', COPY, { recursive: true });
  t.after(() => rmSync(COPY, { recursive: true }));
  assert.deepEqual(unexportedTypes(`${COPY}/bundle.d.ts`), []);

  appendFileSync(`${COPY}/layers/index.d.ts`, "export declare function f(box: import('./hidden.js').Box): void;");
  appendFileSync(`${COPY}/layers/hidden.d.ts`, 'export interface Box {}');
  assert.deepEqual(unexportedTypes(`${COPY}/bundle.d.ts`), ['Box']);
});
