import type { OxlintOverride } from 'oxlint'

/** Each folder of src/, and the others that it may import. docs/architecture.md explains the order. */
const LAYERS = {
  core: [],
  atproto: ['core'],
  store: ['atproto', 'core'],
  sync: ['store', 'atproto', 'core'],
  ui: ['atproto', 'core'],
  sw: ['sync', 'store', 'atproto', 'core'],
  features: ['ui', 'sync', 'store', 'atproto', 'core'],
  app: ['features', 'ui', 'sync', 'store', 'atproto', 'core'],
}
const SHARED_LAYERS = ['core', 'atproto']

export const TEST_FILES = ['**/*.test.ts', '**/testing/**']

type Restriction = { message: string } & ({ regex: string } | { group: string[] })

const layersOtherThan = (allowed: string[]) => Object.keys(LAYERS).filter((layer) => !allowed.includes(layer))

const folders = (names: string[], message: string): Restriction => ({
  regex: `^(\\.\\./)+(src/)?(${names.join('|')})/`,
  message,
})

const FEATURE_ENTRY = 'A feature is reached only through its index.ts.'
const FEATURE_INTERNALS = { group: ['**/features/*/**', '!**/features/*/index.ts'], message: FEATURE_ENTRY }
const SIBLING_INTERNALS = { group: ['../*/*', '!../*/index.ts', '!../../*'], message: FEATURE_ENTRY }
const NOT_SHIPPED = {
  regex: '^\\.{1,2}/(.*/)?(tools|e2e|testing)/|^node:',
  message: 'Only tests may use tools, test support and Node.',
}
const SHARED_ONLY = {
  regex: `/src/(${layersOtherThan(SHARED_LAYERS).join('|')})/`,
  message: 'From src, only core and atproto run outside the browser.',
}

function restrict(files: string[], patterns: Restriction[]): OxlintOverride {
  return { files, rules: { 'no-restricted-imports': ['error', { patterns }] } }
}

/** A later override replaces an earlier one's patterns, so a folder's tests get their own, looser list. */
function restrictShipped(folder: string, patterns: Restriction[]): OxlintOverride[] {
  const tests = TEST_FILES.map((glob) => `${folder}/${glob}`)
  return [restrict([`${folder}/**`], [...patterns, NOT_SHIPPED]), restrict(tests, patterns)]
}

/** The architecture's import rules, as linter overrides. import-rules.test.ts shows each one catching a breach. */
export const importRules: OxlintOverride[] = [
  ...Object.entries(LAYERS).flatMap(([layer, below]) =>
    restrictShipped(`src/${layer}`, [
      folders(
        [...layersOtherThan([layer, ...below]), 'worker'],
        `${layer} may import ${below.join(', ') || 'no other layer'}.`,
      ),
      FEATURE_INTERNALS,
      ...(layer === 'features' ? [SIBLING_INTERNALS] : []),
    ]),
  ),
  ...restrictShipped('worker', [SHARED_ONLY]),
  restrict(['tools/**'], [SHARED_ONLY]),
]
