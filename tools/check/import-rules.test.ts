import { spawnSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { afterAll, beforeAll, expect, test } from 'vitest'
import config from '../../oxlint.config.ts'
import { ROOT } from '../build/project.ts'

const BREACHES = [
  ['src/core/records/a.ts', '../../atproto/repo.ts'],
  ['src/core/b.ts', 'node:fs'],
  ['src/atproto/a.ts', '../store/database.ts'],
  ['src/store/a.ts', '../sync/oauth.ts'],
  ['src/store/a.test.ts', '../ui/Button.tsx'],
  ['src/ui/a.ts', '../store/database.ts'],
  ['src/sync/a.ts', '../../tools/sandbox/index.ts'],
  ['src/sync/b.ts', './testing/device.ts'],
  ['src/sw/a.ts', '../features/event/index.ts'],
  ['src/features/event/a.ts', '../../app/routes.tsx'],
  ['src/features/event/b.ts', '../editor/publish.ts'],
  ['src/features/event/c.ts', '../../features/editor/publish.ts'],
  ['src/app/a.ts', '../features/editor/publish.ts'],
  ['src/app/b.ts', '../../worker/settings.ts'],
  ['worker/api/a.ts', '../../src/store/database.ts'],
  ['worker/b.ts', '../tools/sandbox/index.ts'],
  ['tools/cli/a.ts', '../../src/sync/oauth.ts'],
]

const ALLOWED = [
  ['src/sync/c.ts', '../store/database.ts'],
  ['src/sync/c.test.ts', '../../tools/sandbox/index.ts'],
  ['src/sync/testing/c.ts', '../../../tools/sandbox/index.ts'],
  ['src/features/event/d.ts', '../editor/index.ts'],
  ['src/features/event/e.ts', '../../core/records/event.ts'],
  ['src/features/event/f.ts', '../../ui/Button.tsx'],
  ['src/features/event/g.ts', './Facts.tsx'],
  ['src/app/c.ts', '../features/editor/index.ts'],
  ['worker/api/c.ts', '../../src/core/json.ts'],
  ['worker/c.test.ts', '../tools/sandbox/index.ts'],
  ['tools/cli/c.ts', '../../src/atproto/repo.ts'],
]

const CYCLE = [
  ['src/features/hen/index.ts', '../egg/index.ts'],
  ['src/features/egg/index.ts', '../hen/index.ts'],
]

const project = mkdtempSync(join(tmpdir(), 'muster-'))
let diagnostics

beforeAll(() => {
  writeFileSync(join(project, '.oxlintrc.json'), JSON.stringify(config))
  for (const [file, target] of [...BREACHES, ...ALLOWED, ...CYCLE]) {
    mkdirSync(dirname(join(project, file)), { recursive: true })
    writeFileSync(join(project, file), `import { thing } from '${target}'\n\nexport const thing2 = thing\n`)
  }
  const oxlint = join(ROOT, 'node_modules/.bin/oxlint')
  diagnostics = JSON.parse(
    spawnSync(oxlint, ['--format', 'json'], { cwd: project, encoding: 'utf8' }).stdout,
  ).diagnostics
})
afterAll(() => rmSync(project, { recursive: true }))

const complaintsAbout = (file) => diagnostics.filter(({ filename }) => filename === file).map(({ code }) => code)

test.each(BREACHES)('%s may not import %s', (file) => {
  expect(complaintsAbout(file)).toContain('eslint(no-restricted-imports)')
})

test.each(ALLOWED)('%s may import %s', (file) => {
  expect(complaintsAbout(file)).toEqual([])
})

test('features may not import each other in a circle', () => {
  expect(complaintsAbout('src/features/hen/index.ts')).toEqual(['import(no-cycle)'])
})
