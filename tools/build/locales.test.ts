import { mkdtemp, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { build } from 'vite'
import { expect, onTestFinished, test } from 'vitest'
import english from '../../locales/en.json' with { type: 'json' }
import { launchScript } from './launch-script.ts'
import { englishFallback } from './locales.ts'

/** Builds `source` beside a Polish file of one string, and gives the chunks. */
async function buildWithPolish(source) {
  const root = await mkdtemp(join(tmpdir(), 'muster-'))
  onTestFinished(() => rm(root, { recursive: true }))
  await writeFile(join(root, 'pl.json'), JSON.stringify({ app: { reload: 'Odśwież' } }))
  await writeFile(join(root, 'main.js'), source)
  const [{ output }] = await build({
    root,
    configFile: false,
    logLevel: 'error',
    plugins: [launchScript(), englishFallback(root)],
    build: { write: false, lib: { entry: 'main.js', formats: ['es'] } },
  })
  return output
}

const run = ({ code }) => import(`data:text/javascript,${encodeURIComponent(code)}`)

test('the launch script has English for what a language lacks, and only the words that it names', async () => {
  const chunks = await buildWithPolish(`
    export const keys = ['app.reload', 'app.description']
    export const load = () => import('./pl.json?launch')`)
  const { default: words } = await run(chunks.find(({ isDynamicEntry }) => isDynamicEntry))
  expect(words).toEqual({ app: { reload: 'Odśwież', description: english.app.description } })
})

test('a service worker has English notifications for a language that has none', async () => {
  const [chunk] = await buildWithPolish(`
    export const words = import.meta.glob('./*.json', { import: 'notifications', eager: true })`)
  expect((await run(chunk)).words['./pl.json']).toMatchObject(english.notifications)
})
