// A Durable Object is billed for as long as it has a timer, so no request may leave one behind.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { convertV4MiniflareOptions, Miniflare } from 'miniflare'
import { build } from 'vite'
import { beforeAll, expect, it } from 'vitest'
import { WORKER_DIR, WORKER_MANIFEST } from '../../tools/build/project.ts'
import { standIn } from '../testing/stand-in.ts'

let runtime

beforeAll(async () => {
  const { output } = await build({
    configFile: false,
    publicDir: false,
    logLevel: 'silent',
    ssr: { noExternal: true, target: 'webworker' },
    build: { ssr: join(import.meta.dirname, '../testing/timer-probe.ts'), write: false },
  })
  const { compatibilityDate } = JSON.parse(readFileSync(WORKER_MANIFEST, 'utf8'))
  const options = { cf: false, telemetry: { enabled: false }, compatibilityDate, modules: true, script: output[0].code }
  runtime = new Miniflare(convertV4MiniflareOptions(options))
  return () => runtime.dispose()
})

it.each([
  ['is read', 'json', () => Response.json('Hello'), 'Hello'],
  ['is a refusal', 'json', () => Response.json({ message: 'No' }, { status: 400 }), 'No'],
  ['is too long', 'json', () => Response.json('x'.repeat(100_000)), 'The response is over 1000 bytes'],
  ['never comes', 'json', () => Promise.reject(new Error('down')), 'could not be reached'],
  ['redirects for ever', 'json', (url) => Response.redirect(url.href), 'redirects more than 3 times'],
  ['is not wanted', 'cancel', () => new Response('Hello'), 'status 200'],
  ['has no body', 'cancel', () => new Response(null, { status: 204 }), 'status 204'],
])('in workerd, no timer outlasts an answer that %s', async (_, how, answer, outcome) => {
  const { url } = await standIn(answer)
  const report = await (await runtime.dispatchFetch(`http://localhost/${how}?url=${url}`)).json()
  expect(report).toEqual({ outcome: expect.stringContaining(outcome), started: how === 'json' ? 2 : 1, pending: 0 })
})

it('in workerd, the time limit still ends a body that stalls', async () => {
  const { url, server } = await standIn(() => new Promise(() => {}))
  server.on('request', (_, response) => response.write('['))
  const report = await (await runtime.dispatchFetch(`http://localhost/json?url=${url}&timeout=200`)).json()
  expect(report).toMatchObject({ outcome: expect.stringMatching(/time|abort/), pending: 0 })
})

it('no library brings a timer that cannot be cancelled into the built Worker', () => {
  expect(readFileSync(join(WORKER_DIR, 'index.js'), 'utf8').match(/.*AbortSignal\.timeout\(.*/g)).toBeNull()
})
