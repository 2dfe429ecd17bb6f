import { spawnSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { afterAll, beforeAll, expect, test } from 'vitest'
import config from '../../oxlint.config.ts'
import { ROOT } from '../build/project.ts'

const PAGE = 'src/screens/event/page'

const BREACHES = [
  ['src/lib/time/a.ts', '../../domain/event/event.ts'],
  ['src/domain/event/a.ts', '../../atproto/xrpc.ts'],
  ['src/domain/b.ts', 'node:fs'],
  ['src/atproto/a.ts', '../store/device.ts'],
  ['src/store/a.ts', '../sync/network.ts'],
  ['src/store/a.test.ts', '../ui/controls/Button.tsx'],
  ['src/ui/a.ts', '../store/device.ts'],
  ['src/sync/a.ts', '../../tools/sandbox/index.ts'],
  ['src/sync/b.ts', './testing/device.ts'],
  ['src/sw/a.ts', '../screens/event/page/index.ts'],
  ['src/services/session/a.ts', '../../widgets/people/index.ts'],
  ['src/widgets/people/a.ts', '../../screens/event/page/index.ts'],
  ['src/widgets/people/b.ts', '../map/style.ts'],
  [`${PAGE}/a.ts`, '../../../app/routes.tsx'],
  [`${PAGE}/b.ts`, '../tickets/Earned.tsx'],
  [`${PAGE}/c.ts`, '../../hosting/editor/publish.ts'],
  [`${PAGE}/d.ts`, '../../../widgets/map/style.ts'],
  [`${PAGE}/e.ts`, '../../../store/event/shown-event.ts', 'showEvent'],
  ['src/app/a.ts', '../screens/hosting/editor/publish.ts'],
  ['src/app/b.ts', '../../worker/settings.ts'],
  ['worker/api/a.ts', '../../src/store/device.ts'],
  ['worker/b.ts', '../tools/sandbox/index.ts'],
  ['tools/cli/a.ts', '../../src/sync/network.ts'],
]

const ALLOWED = [
  ['src/sync/c.ts', '../store/event/shown-event.ts', 'showEvent'],
  ['src/sync/c.test.ts', '../../tools/sandbox/index.ts'],
  ['src/sync/testing/c.ts', '../../../tools/sandbox/index.ts'],
  [`${PAGE}/f.ts`, '../tickets/index.ts'],
  [`${PAGE}/g.ts`, '../../hosting/editor/index.ts'],
  [`${PAGE}/h.ts`, '../../../store/event/views.ts'],
  [`${PAGE}/i.ts`, '../../../store/device.ts'],
  [`${PAGE}/j.ts`, '../../../widgets/map/index.ts'],
  [`${PAGE}/k.ts`, './Facts.tsx'],
  ['src/app/c.ts', '../screens/hosting/editor/index.ts'],
  ['worker/api/c.ts', '../../src/lib/json.ts'],
  ['worker/c.test.ts', '../tools/sandbox/index.ts'],
  ['tools/cli/c.ts', '../../src/atproto/xrpc.ts'],
]

const CYCLE = [
  ['src/widgets/hen/index.ts', '../egg/index.ts'],
  ['src/widgets/egg/index.ts', '../hen/index.ts'],
]

const TABLE_READS = ['device.records.toArray()', 'device.table("outbox")', 'network.store.views.toArray()']

const IN_THE_WORKER = ['worker/crawl/timer.ts', 'src/atproto/timer.ts', 'src/domain/timer.ts', 'src/lib/timer.ts']

const project = mkdtempSync(join(tmpdir(), 'muster-'))
let diagnostics

beforeAll(() => {
  writeFileSync(join(project, '.oxlintrc.json'), JSON.stringify(config))
  for (const [file, target, name = 'thing'] of [...BREACHES, ...ALLOWED, ...CYCLE]) {
    mkdirSync(dirname(join(project, file)), { recursive: true })
    writeFileSync(join(project, file), `import { ${name} } from '${target}'\n\nexport const thing2 = ${name}\n`)
  }
  for (const [i, read] of TABLE_READS.entries())
    writeFileSync(join(project, PAGE, `read${i}.ts`), `export const rows = ${read}\n`)
  for (const file of IN_THE_WORKER) {
    mkdirSync(dirname(join(project, file)), { recursive: true })
    writeFileSync(join(project, file), 'export const signal = AbortSignal.timeout(1)\n')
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

test('widgets may not import each other in a circle', () => {
  expect(complaintsAbout('src/widgets/hen/index.ts')).toEqual(['import(no-cycle)'])
})

test.each(TABLE_READS)('a screen may not call %s', (read) => {
  expect(complaintsAbout(`${PAGE}/read${TABLE_READS.indexOf(read)}.ts`)).toEqual(['eslint(no-restricted-properties)'])
})

test.each(IN_THE_WORKER)('%s may not start a timer that cannot be cancelled', (file) => {
  expect(complaintsAbout(file)).toEqual(['eslint(no-restricted-properties)'])
})
