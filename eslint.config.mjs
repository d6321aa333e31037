import js from '@eslint/js';
import lit from 'eslint-plugin-lit';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { noCircles } from './tools/no-circles.mjs';

/** Folders may import only from their own tier, and from those after it. */
const TIERS = [
  ['controls', 'svg'],
  ['layers'],
  ['tiles', 'picture'],
  ['element'],
  ['input'],
  ['context'],
  ['camera', 'rasterizer'],
  ['geometry'],
  ['scheduler', 'errors'],
];
const WITH_LIT = ['controls', 'element'];
const WITHOUT_DOM = ['context', 'camera', 'rasterizer', 'geometry', 'errors'];
const UNSAFE_PROPERTIES = [{ property: 'innerHTML' }, { property: 'insertAdjacentHTML' }];
/** Any source file that is not a public entry. */
const PRIVATE_SOURCE = '/src/(?!(.*/)?index\\.ts$|layers/entries/)';

function importRules(folder, tier) {
  const patterns = TIERS.slice(0, tier)
    .flat()
    .map((above) => ({ regex: `\\.\\./${above}/`, message: `${folder} lies below ${above}.` }));
  if (tier < TIERS.findIndex((folders) => folders.includes('context')))
    patterns.push({
      regex: '\\.\\./context/(?!(index|internal)\\.js)',
      message: 'Use context/index.js or context/internal.js.',
    });
  if (!WITH_LIT.includes(folder)) patterns.push({ regex: '^@?lit', message: 'Only elements know Lit.' });
  const rules = { 'no-restricted-imports': ['error', { patterns }] };
  if (WITHOUT_DOM.includes(folder))
    rules['no-restricted-globals'] = ['error', 'window', 'document', 'navigator', 'DOMMatrix', 'OffscreenCanvas'];
  return { files: [`src/${folder}/**`], rules };
}

export default defineConfig(
  { ignores: ['dist', 'site'] },
  js.configs.recommended,
  lit.configs['flat/recommended'],
  { files: ['**/*.{ts,tsx}'], extends: [typescript.configs.recommended] },
  {
    languageOptions: { globals: globals.browser },
    rules: {
      eqeqeq: 'error',
      'no-eval': 'error',
      'no-new-func': 'error',
      'no-restricted-properties': ['error', ...UNSAFE_PROPERTIES],
    },
  },
  {
    files: ['src/**'],
    plugins: { local: { rules: { 'no-circles': noCircles } } },
    rules: {
      'local/no-circles': 'error',
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  TIERS.flatMap((folders, tier) => folders.map((folder) => importRules(folder, tier))),
  { files: ['**/*.{mjs,cjs}'], languageOptions: { globals: globals.node } },
  { files: ['test/**/*.js'], languageOptions: { globals: globals.mocha } },
  {
    files: ['test/**'],
    ignores: ['test/internals/**', 'test/bench/**', 'test/support/budgets.js'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [{ regex: PRIVATE_SOURCE, message: 'Import a public entry, or move the test to test/internals.' }],
        },
      ],
      'no-restricted-properties': [
        'error',
        ...UNSAFE_PROPERTIES,
        { property: 'retries', message: 'Make the test steady instead.' },
      ],
    },
  },
);
