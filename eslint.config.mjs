import js from '@eslint/js';
import lit from 'eslint-plugin-lit';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Each folder may import only from those after it. */
const FOLDERS = ['layers', 'element', 'input', 'context', 'camera', 'geometry'];
const WITHOUT_DOM = ['context', 'camera', 'geometry'];

function importRules(folder, index) {
  const patterns = FOLDERS.slice(0, index).map((above) => ({
    regex: `\\.\\./${above}/`,
    message: `${folder} lies below ${above}.`,
  }));
  if (folder === 'layers')
    patterns.push({
      regex: '\\.\\./(context|element|input)/(?!index\\.js)',
      message: 'Layers use only the public API.',
    });
  if (folder !== 'element') patterns.push({ regex: '^@?lit', message: 'Only the element knows Lit.' });
  const paths = [
    {
      name: 'lit',
      allowTypeImports: true,
      message: "Use @lit/reactive-element: 'lit' adds 3 KB of templates to apps.",
    },
  ];
  const rules = { 'no-restricted-imports': ['error', { paths, patterns }] };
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
      'no-restricted-properties': ['error', { property: 'innerHTML' }, { property: 'insertAdjacentHTML' }],
    },
  },
  {
    files: ['src/**'],
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  FOLDERS.map(importRules),
  { files: ['**/*.{mjs,cjs}'], languageOptions: { globals: globals.node } },
  { files: ['test/**/*.js'], languageOptions: { globals: globals.mocha } },
);
