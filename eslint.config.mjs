import js from '@eslint/js'
import {defineConfig} from 'eslint/config'
import globals from 'globals'
import typescript from 'typescript-eslint'

const ASSEMBLY = 'src/engine/kernel/assembly/**'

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

export default defineConfig(
  {ignores: ['build', 'dist']},
  js.configs.recommended,
  {files: ['**/*.{js,mjs,cjs}'], languageOptions: {globals: globals.node}},
  {files: [ASSEMBLY + '/*.ts'], extends: [typescript.configs.strict]},
  {
    files: ['src/**/*.ts'],
    ignores: [ASSEMBLY],
    extends: [typescript.configs.recommendedTypeChecked, typescript.configs.strict],
    languageOptions: {parserOptions: {projectService: true}},
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', {allowExpressions: true}],
      'max-lines': ['error', 300],
    },
  },
  layer('src/engine/**', '^[^.]|/(commands|platform)/', 'The engine imports only itself.', {
    'no-restricted-globals': ['error', 'process', 'require', 'console', 'globalThis', 'performance'],
  }),
  layer(
    'src/platform/**',
    '^@oclif/|/commands/|/engine/(compare|search|reports|tree|kernel)/',
    "The platform sees only the engine's interfaces and text helpers.",
  ),
)
