import type { OxlintOverride } from 'oxlint'

const SHARED_LAYERS = ['atproto', 'domain', 'lib']
const DEVICE_LAYERS = ['sync', 'store', ...SHARED_LAYERS]

/** Each folder of src/, and the others that it may import. docs/architecture.md explains the order. */
const LAYERS = {
  lib: [],
  domain: ['lib'],
  atproto: ['domain', 'lib'],
  store: SHARED_LAYERS,
  sync: ['store', ...SHARED_LAYERS],
  sw: DEVICE_LAYERS,
  ui: ['domain', 'lib'],
  services: ['ui', ...DEVICE_LAYERS],
  widgets: ['services', 'ui', ...DEVICE_LAYERS],
  screens: ['widgets', 'services', 'ui', ...DEVICE_LAYERS],
  app: ['screens', 'widgets', 'services', 'ui', ...DEVICE_LAYERS],
}
const DRAWING_LAYERS = ['services', 'widgets', 'screens', 'app']

export const TEST_FILES = ['**/*.test.ts', '**/testing/**']

type Restriction = { message: string; importNames?: string[] } & ({ regex: string } | { group: string[] })

const layersOtherThan = (allowed: string[]) => Object.keys(LAYERS).filter((layer) => !allowed.includes(layer))

const folders = (names: string[], message: string): Restriction => ({
  regex: `^(\\.\\./)+(src/)?(${names.join('|')})/`,
  message,
})

/** The files in each of some folders, but for its index.ts. */
const internals = (folder: string, ...outside: string[]): Restriction => ({
  group: [`${folder}/*`, `!${folder}/index.ts`, ...outside.map((glob) => `!${glob}`)],
  message: 'A screen, widget or service is reached only through its index.ts.',
})

const ON_SCREEN: Restriction[] = [
  ...['**/services/*', '**/widgets/*', '**/screens/*/*'].map((folder) => internals(folder)),
  {
    regex: '/store/',
    importNames: ['showEvent', 'eventFacts', 'guestBookOf', 'occurrencesOf', 'recordsOf', 'rowsAbout', 'allRowsAbout'],
    message: 'Screens read views. This works from the records, and is for commands.',
  },
  { regex: '^react-router$', importNames: ['Link', 'NavLink'], message: 'Use the one in ui/controls/Link.tsx.' },
]
const SIBLINGS: Record<string, Restriction[]> = {
  services: [internals('../*', '../../*')],
  widgets: [internals('../*', '../../*')],
  screens: [internals('../*', '../../*'), internals('../../*/*', '../../../*/*')],
}
const NOT_SHIPPED = {
  regex: '^\\.{1,2}/(.*/)?(tools|e2e|testing)/|^node:',
  message: 'Only tests may use tools, test support and Node.',
}
const SHARED_ONLY = {
  regex: `/src/(${layersOtherThan(SHARED_LAYERS).join('|')})/`,
  message: 'From src, only lib, domain and atproto run outside the browser.',
}

function restrict(files: string[], patterns: Restriction[]): OxlintOverride {
  return { files, rules: { 'no-restricted-imports': ['error', { patterns }] } }
}

/** A later override replaces an earlier one's patterns, so a folder's tests get their own, looser list. */
function restrictShipped(folder: string, patterns: Restriction[]): OxlintOverride[] {
  const tests = TEST_FILES.map((glob) => `${folder}/${glob}`)
  return [restrict([`${folder}/**`], [...patterns, NOT_SHIPPED]), restrict(tests, patterns)]
}

const message = 'Screens do not touch tables. Read a view, or call a query or a command in src/store.'
const NO_TABLES: OxlintOverride = {
  files: DRAWING_LAYERS.map((layer) => `src/${layer}/**`),
  rules: {
    'no-restricted-properties': [
      'error',
      { object: 'device', allowProperties: ['setting', 'setSetting'], message },
      { object: 'network', property: 'store', message },
    ],
  },
}

const NO_LASTING_TIMERS: OxlintOverride = {
  files: ['worker/**', ...SHARED_LAYERS.map((layer) => `src/${layer}/**`)],
  rules: {
    'no-restricted-properties': [
      'error',
      {
        object: 'AbortSignal',
        property: 'timeout',
        message: 'In workerd it cannot be cancelled, and keeps a Durable Object billed. Use withTimeLimit.',
      },
    ],
  },
}

/** The architecture's rules, as linter overrides. import-rules.test.ts shows each one catching a breach. */
export const importRules: OxlintOverride[] = [
  ...Object.entries(LAYERS).flatMap(([layer, below]) =>
    restrictShipped(`src/${layer}`, [
      folders(
        [...layersOtherThan([layer, ...below]), 'worker'],
        `${layer} may import ${below.join(', ') || 'no other layer'}.`,
      ),
      ...(DRAWING_LAYERS.includes(layer) ? ON_SCREEN : []),
      ...(SIBLINGS[layer] ?? []),
    ]),
  ),
  ...restrictShipped('worker', [SHARED_ONLY]),
  restrict(['tools/**'], [SHARED_ONLY]),
  NO_TABLES,
  NO_LASTING_TIMERS,
  { files: TEST_FILES.map((glob) => `worker/${glob}`), rules: { 'no-restricted-properties': 'off' } },
]
