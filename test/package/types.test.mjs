// The built declarations, as a TypeScript app and the API report see them.
import assert from 'node:assert/strict';
import { appendFileSync, cpSync, rmSync, writeFileSync } from 'node:fs';
import { test } from 'node:test';
import { unexportedTypes } from '../../tools/extract-api.mjs';
import { assertTypeChecks } from '../tools/type-check.mjs';

const COPY = 'dist/types-copy';

test('a type that a public signature names, and no entry exports, is found', (t) => {
  cpSync('dist/types', COPY, { recursive: true });
  t.after(() => rmSync(COPY, { recursive: true }));
  assert.deepEqual(unexportedTypes(`${COPY}/bundle.d.ts`), []);

  appendFileSync(`${COPY}/layers/index.d.ts`, "export declare function f(box: import('./hidden.js').Box): void;");
  appendFileSync(`${COPY}/layers/hidden.d.ts`, 'export interface Box {}');
  assert.deepEqual(unexportedTypes(`${COPY}/bundle.d.ts`), ['Box']);
});

test('types can be imported by name, and the listeners of controls are typed', (t) => {
  const file = 'dist/app.ts';
  t.after(() => rmSync(file));
  writeFileSync(
    file,
    `import type { FilteredEvent, Padding, PanButton, StrokeUnits, ZoomAxis } from 'far-canvas';
    import type { FarSelectionElement, FarTilesEventMap } from 'far-canvas/controls';
    export type Named = [FilteredEvent, Padding, PanButton, StrokeUnits, ZoomAxis];

    const tiles = document.createElement('far-tiles');
    const onError = ({ detail }: FarTilesEventMap['error']) => detail.error.message;
    tiles.addEventListener('error', onError);
    tiles.removeEventListener('error', onError);
    // @ts-expect-error It is not the error event of other elements.
    tiles.addEventListener('error', (event: ErrorEvent) => event.message);
    tiles.addEventListener('click', ({ clientX }) => clientX);
    document.createElement('far-crosshair').addEventListener('change', ({ detail }) => detail.point?.exactX);

    declare const selection: FarSelectionElement<string>;
    selection.addEventListener('edit', ({ detail }) => detail.tags[0].toUpperCase());
    // @ts-expect-error The tags are text.
    selection.addEventListener('edit', ({ detail }) => detail.tags[0].toFixed());`,
  );
  assertTypeChecks([file]);
});
