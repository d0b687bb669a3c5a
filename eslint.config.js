import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import { builtinModules } from 'node:module';
import typescript from 'typescript-eslint';
import { noImportCycle } from './resources/scripts/no-import-cycle.js';

/** The folders of core/. Each may import only those before it. */
const CORE_FOLDERS = [
  'model',
  'kernels',
  'formats',
  'search',
  'reference',
  'structure',
  'descriptor',
  'methods',
  'align',
  'classify',
  'diagram',
  'curate',
  'evaluate',
  'report',
];

const layer = (name) => ({ regex: `^(\\.\\./)+${name}/`, message: `This layer may not import ${name}/.` });
const node = {
  regex: `^(node:.*|electron|${builtinModules.join('|')})$`,
  message: 'This layer runs without Node and Electron.',
};
const electron = { regex: '^electron$', message: 'Only electron/ may import Electron.' };
const outsideCore = [node, ...['engine', 'cli', 'electron', 'renderer'].map(layer)];
const forbid = (folder, patterns) => ({
  files: [`${folder}/**`],
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
});

export default defineConfig(
  globalIgnores(['dist', 'out', 'core/kernels/generated', 'test-results', 'playwright-report']),
  js.configs.recommended,
  typescript.configs.strict,
  svelte.configs.recommended,
  { files: ['**/*.js', 'test/**'], languageOptions: { globals: globals.node } },
  {
    files: ['renderer/**/*.svelte', 'renderer/**/*.svelte.ts'],
    languageOptions: { globals: globals.browser, parserOptions: { parser: typescript.parser } },
  },
  {
    files: ['**/*.ts', '**/*.svelte'],
    ignores: ['test/**'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/consistent-type-imports': 'error',
      eqeqeq: 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['{core,engine,cli,electron,renderer}/**/*.ts'],
    ignores: ['core/kernels/assembly/**', '**/*.svelte.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/await-thenable': 'error',
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-misused-promises': 'error',
    },
  },
  // AssemblyScript has no `import type`.
  { files: ['core/kernels/assembly/**'], rules: { '@typescript-eslint/consistent-type-imports': 'off' } },
  { files: ['test/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  {
    files: ['{core,engine,cli,electron,renderer}/**/*.{ts,svelte}'],
    plugins: { stemwise: { rules: { 'no-import-cycle': noImportCycle } } },
    rules: {
      'stemwise/no-import-cycle': 'error',
      'no-sequences': ['error', { allowInParentheses: false }],
      'no-restricted-syntax': [
        'error',
        {
          selector:
            ':matches(MemberExpression, CallExpression, VariableDeclarator, BinaryExpression) > AssignmentExpression[operator!="??="]',
          message: 'Give the assignment a statement of its own.',
        },
      ],
    },
  },
  forbid('core', outsideCore),
  CORE_FOLDERS.map((folder, at) =>
    forbid(`core/${folder}`, [...outsideCore, ...CORE_FOLDERS.slice(at + 1).map(layer)]),
  ),
  forbid('engine', [electron, ...['cli', 'electron', 'renderer'].map(layer)]),
  forbid('cli', [electron, ...['electron', 'renderer'].map(layer)]),
  forbid('electron', ['cli', 'renderer'].map(layer)),
  forbid('renderer', [node, layer('cli'), layer('electron'), { ...layer('engine'), allowTypeImports: true }]),
  {
    files: ['core/**'],
    rules: { 'no-restricted-globals': ['error', 'window', 'document', 'process', 'Buffer'] },
  },
);
