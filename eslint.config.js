import js from '@eslint/js'
import vue from 'eslint-plugin-vue'
import globals from 'globals'
import ts from 'typescript-eslint'

// A folder may import only the folders after it.
const layers = [
  'shell',
  'cli',
  'server',
  'project',
  'jobs',
  'analyses',
  'tasks',
  'formats',
  'compute',
  'science',
  'model',
]
const noElectron = { regex: '^electron$', message: 'Only shell/ and the preload import Electron.' }
const forbid = (files, patterns) => ({ files, rules: { 'no-restricted-imports': ['error', { patterns }] } })

export default ts.config(
  { ignores: ['out', 'dist', 'test-results', '**/generated'] },
  js.configs.recommended,
  ts.configs.recommended,
  vue.configs['flat/essential'],
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['**/*.vue'],
    languageOptions: { parserOptions: { parser: ts.parser } },
    rules: { 'vue/no-v-html': 'error' },
  },
  {
    files: ['src-*/**/*.{ts,vue}'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  { files: ['test/**'], rules: { '@typescript-eslint/no-explicit-any': 'off' } },
  layers
    .slice(1)
    .map((layer, above) =>
      forbid(
        [`src-main/${layer}/**`],
        [
          noElectron,
          { regex: `^(\\.\\./)+(${layers.slice(0, above + 1).join('|')})/`, message: 'Imports point down the layers.' },
          ...(['science', 'model'].includes(layer) ? [{ regex: '^node:', message: 'This layer is pure.' }] : []),
        ],
      ),
    ),
  forbid(
    ['src-renderer/**'],
    [noElectron, { regex: 'src-main/(?!model/)', message: 'The renderer imports only model/.' }],
  ),
)
