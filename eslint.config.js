import js from '@eslint/js';
import globals from 'globals';

const MARKUP_FROM_STRINGS = ['innerHTML', 'outerHTML', 'insertAdjacentHTML', 'setHTMLUnsafe'];

export default [
  { ignores: ['build*/'] },
  js.configs.recommended,
  {
    rules: {
      eqeqeq: 'error',
      'no-eval': 'error',
      'no-implied-eval': 'error',
      'no-var': 'error',
      'prefer-const': 'error',
    },
  },
  { ignores: ['web/page/**'], languageOptions: { globals: globals.node } },
  // The browser tests hand functions to the page.
  { files: ['web/page/**', 'tests/web/**'], languageOptions: { globals: globals.browser } },
  {
    files: ['web/page/**'],
    rules: {
      'no-console': 'error',
      'no-shadow': 'error',
      'no-restricted-properties': [
        'error',
        ...MARKUP_FROM_STRINGS.map((property) => ({
          property,
          message: 'Build nodes with dom.js, so that text stays text.',
        })),
      ],
    },
  },
];
