import js from '@eslint/js'
import {defineConfig} from 'eslint/config'
import globals from 'globals'
import typescript from 'typescript-eslint'
import {noCycle} from './scripts/no-cycle.mjs'
import {noAssignmentInExpression, noEmptyLoop} from './scripts/plain-code.mjs'

const ASSEMBLY = 'src/**/assembly/**'

/** Each folder of the engine may import only those before it. */
const ENGINE = [
  'model',
  'kernel',
  'text',
  'encoding',
  'search',
  'lines',
  'records',
  'structure',
  'pair',
  'tree',
  'baseline',
  'reports',
]

/** Forbids imports that match `regex`, whether static, dynamic or by `require`. */
function layer(files, regex, message, more = {}) {
  const literal = `/${regex.replaceAll('/', String.raw`\u002f`)}/`
  return {
    files: [files],
    rules: {
      'no-restricted-imports': ['error', {patterns: [{regex, message}]}],
      'no-restricted-syntax': [
        'error',
        {selector: `ImportExpression[source.value=${literal}]`, message},
        {selector: `CallExpression[callee.name='require'][arguments.0.value=${literal}]`, message},
      ],
      ...more,
    },
  }
}

const engineLayer = (folder, index) =>
  layer(
    `src/engine/${folder}/**`,
    `^(?!node:buffer$)[^.]|\\.\\./(${['commands', 'platform', ...ENGINE.slice(index + 1)].join('|')})/`,
    `engine/${folder} imports only node:buffer and the folders before it in: ${ENGINE.join(', ')}.`,
    {'no-restricted-globals': ['error', 'process', 'require', 'console', 'globalThis', 'performance']},
  )

export default defineConfig(
  {ignores: ['build', 'dist']},
  js.configs.recommended,
  {files: ['**/*.{js,mjs,cjs}'], languageOptions: {globals: globals.node}},
  {
    // One effect to a statement. The kernels' inner loops are excepted.
    ignores: [ASSEMBLY],
    plugins: {plain: {rules: {'no-assignment-in-expression': noAssignmentInExpression, 'no-empty-loop': noEmptyLoop}}},
    rules: {
      curly: ['error', 'multi-line'],
      'no-nested-ternary': 'error',
      'no-sequences': 'error',
      'no-unused-expressions': 'error',
      'no-void': 'error',
      'plain/no-assignment-in-expression': 'error',
      'plain/no-empty-loop': 'error',
    },
  },
  {files: [ASSEMBLY + '/*.ts'], extends: [typescript.configs.strict]},
  {
    files: ['src/**/*.ts'],
    ignores: [ASSEMBLY],
    extends: [typescript.configs.recommendedTypeChecked, typescript.configs.strict],
    languageOptions: {parserOptions: {projectService: true}},
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', {allowExpressions: true}],
      '@typescript-eslint/switch-exhaustiveness-check': ['error', {considerDefaultExhaustiveForUnions: true}],
    },
  },
  {
    files: ['src/**/*.ts'],
    plugins: {local: {rules: {'no-cycle': noCycle}}},
    rules: {'local/no-cycle': 'error', 'max-lines': ['error', 300]},
  },
  ...ENGINE.map(engineLayer),
  layer(
    'src/platform/**',
    '^@oclif/|/commands/|/engine/(?!model/|text/)',
    "The platform sees only the engine's model and text helpers.",
  ),
)
