// Which browser tests run where.
import { readdirSync } from 'node:fs';

/** These folders have real input, which a machine that is busy drawing would deliver late. */
const WITH_INPUT = ['input', 'element', 'controls', 'selection'];

/** These files test logic that no engine has a say in. A file that no pattern matches runs in every engine. */
const SAME_IN_ALL_ENGINES = [
  /^internals\//,
  /^context\/(number-text|path-queries)\./,
  /^controls\/(mistakes|tiles)\./,
  /^element\/(attributes|binding|extensions|link|missing-controls|moves|random-walk|stored|two-scales|two-writers)\./,
  /^layers\/(history|undo)\./,
  /^picture\/(bounds-within|editing|frames|memory|stored|whole-frames)\./,
  /^selection\/(element|history)\./,
  /^svg\/safety\./,
  /^tiles\/(?!(drawing|pyramids)\.)/,
];

/** These files compare pixels, and run on an accelerated canvas too. Emulating one is slow, so some long files are left out. */
const ORACLES = [
  /^context\/(?!dense-paths|large-shapes|number-text|path-queries|zoom)/,
  /^layers\/(filter|picture|undo)\./,
  /^picture\/(labels|likeness|model)\./,
  /^tiles\/drawing\./,
];

const hasInput = (file) => WITH_INPUT.includes(file.split('/')[0]);

const SUITES = {
  all: () => true,
  input: hasInput,
  drawing: (file) => !hasInput(file),
  oracles: (file) => ORACLES.some((pattern) => pattern.test(file)),
  'engine-specific': (file) => !SAME_IN_ALL_ENGINES.some((pattern) => pattern.test(file)),
};

/** The longest files, those of tiles and the selection, come first, so that they do not run alone at the end. */
export function filesOf(suite) {
  if (!SUITES[suite]) throw new Error(`There is no suite named ${suite}. These are known: ${Object.keys(SUITES)}.`);
  return readdirSync('test', { recursive: true })
    .map((path) => path.replaceAll('\\', '/'))
    .filter((file) => file.endsWith('.test.js') && SUITES[suite](file))
    .map((file) => `test/${file}`)
    .sort()
    .reverse();
}
