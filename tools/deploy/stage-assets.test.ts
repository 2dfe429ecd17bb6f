import { mkdtempDisposable, readdir, readFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { convertV4MiniflareOptions, Miniflare } from 'miniflare'
import { expect, onTestFinished, test } from 'vitest'
import { oauthClientMetadata } from '../../src/atproto/identity/oauth-metadata.ts'
import { OAUTH_METADATA_PATH } from '../../src/atproto/identity/oauth-paths.ts'
import { WORKER_MANIFEST } from '../build/project.ts'
import { publicUrlOf, stageAssets } from './stage-assets.ts'

const BROKEN_WORKER = 'export default { fetch: () => new Response("Down", { status: 503 }) }'

/** Cloudflare's own router, with the deployment's rules, in front of a Worker that is down. */
async function deployedWithWorkerDown(publicUrl) {
  const folder = await mkdtempDisposable(join(tmpdir(), 'muster-assets-'))
  await stageAssets(folder.path, publicUrl)
  const { assets, compatibilityDate } = JSON.parse(await readFile(WORKER_MANIFEST, 'utf8'))
  const worker = {
    modules: true,
    script: BROKEN_WORKER,
    compatibilityDate,
    assets: { ...assets, directory: folder.path },
  }
  const runtime = new Miniflare(
    convertV4MiniflareOptions({ cf: false, telemetry: { enabled: false }, workers: [worker] }),
  )
  onTestFinished(() => runtime.dispose().then(() => folder.remove()))
  return { get: (path) => runtime.dispatchFetch(`https://events.example.org${path}`), folder: folder.path }
}

test('with PUBLIC_URL, the OAuth client is served without the Worker, and nothing else is', async () => {
  const { get, folder } = await deployedWithWorkerDown('https://events.example.org/')
  const response = await get(OAUTH_METADATA_PATH)
  expect(response.headers.get('content-type')).toMatch(/^application\/json/)
  expect(await response.json()).toEqual(oauthClientMetadata('https://events.example.org'))

  // Any other file would lack its security headers.
  const files = (await readdir(folder, { recursive: true })).map((file) => `/${file}`)
  const served = []
  for (const path of ['/', '/discover', '/xrpc/_health', ...files]) {
    if ((await (await get(path)).text()) !== 'Down') served.push(path)
  }
  expect(served).toEqual([OAUTH_METADATA_PATH])
})

test('without it, the Worker is asked', async () => {
  const { get } = await deployedWithWorkerDown(undefined)
  expect(await (await get(OAUTH_METADATA_PATH)).text()).toBe('Down')
})

test('an address that a PDS could not use is refused by name', async () => {
  await using folder = await mkdtempDisposable(join(tmpdir(), 'muster-assets-'))
  await expect(stageAssets(folder.path, 'events.example.org')).rejects.toThrow('PUBLIC_URL must be an https URL')
})

test.each([[['--var', 'A:b', 'PUBLIC_URL:https://a.example']], [['--var=PUBLIC_URL:https://a.example', '--dry-run']]])(
  'the address is taken from %j',
  async (wranglerArguments) => expect(await publicUrlOf(wranglerArguments)).toBe('https://a.example'),
)
