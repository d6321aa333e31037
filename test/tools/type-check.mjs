import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';

/** Compiles files as a strict app would. Within the checkout, they import the built package by its name. */
export function assertTypeChecks(files) {
  const options = ['--ignoreConfig', '--noEmit', '--strict', '--target', 'es2022', '--module', 'nodenext'];
  const { status, stdout } = spawnSync(process.execPath, ['node_modules/typescript/bin/tsc', ...options, ...files], {
    encoding: 'utf8',
  });
  assert.equal(status, 0, stdout);
}
