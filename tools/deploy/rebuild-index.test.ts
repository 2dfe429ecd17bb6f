import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, it, onTestFinished } from 'vitest'
import { runTool } from '../build/run-tool.ts'
import { rebuildIndex } from './rebuild-index.ts'
import { cloudflareStandIn } from './testing/cloudflare-stand-in.ts'

const BOUND = { DB: 'muster-index', ISSUER_DB: 'muster-issuer' }
const NEW_NAME = expect.stringMatching(/^muster-index-\d{8}-\d{6}$/)

/** The real wrangler and a Worker with Muster's databases, on an account that has these. */
async function deployment(databases = Object.values(BOUND), configured = BOUND) {
  const cloudflare = await cloudflareStandIn(databases, BOUND)
  const folder = await mkdtemp(join(tmpdir(), 'muster-rebuild-'))
  onTestFinished(() => rm(folder, { recursive: true }))
  const config = join(folder, 'wrangler.jsonc')
  const d1_databases = Object.entries(configured).map(([binding, database_name]) => ({ binding, database_name }))
  const worker = { name: 'muster', main: 'index.js', compatibility_date: '2026-11-01', workers_dev: false }
  await writeFile(config, `// A comment\n${JSON.stringify({ ...worker, d1_databases })}`)
  await writeFile(join(folder, 'index.js'), 'export default { fetch: () => new Response() }')

  const env = { ...cloudflare.env, XDG_CONFIG_HOME: folder, WRANGLER_CACHE_DIR: folder }
  const deploy = (args = []) => runTool('wrangler', ['deploy', '--config', config, ...args], { env }).then(() => true)
  const said = []
  const rebuild = (args = [], options = {}) =>
    rebuildIndex(args, { config, deploy, env, say: (line) => said.push(line), ...options })
  return { cloudflare, deploy, rebuild, said, readConfig: () => readFile(config, 'utf8') }
}

it('creates the new index, moves the Worker to it, and only then deletes the old one', async () => {
  const { cloudflare, rebuild, readConfig } = await deployment()
  await rebuild()
  expect(cloudflare.changes).toEqual(['create', 'deploy', 'delete muster-index'])
  expect(cloudflare.bound()).toEqual({ DB: NEW_NAME, ISSUER_DB: 'muster-issuer' })
  const [, { name, uuid }] = cloudflare.databases
  expect(JSON.parse((await readConfig()).replace('// A comment', '')).d1_databases).toEqual([
    { binding: 'DB', database_name: name, database_id: uuid },
    { binding: 'ISSUER_DB', database_name: 'muster-issuer' },
  ])
})

it('mends a deployment whose index was deleted first, which wrangler alone cannot', async () => {
  const { cloudflare, deploy, rebuild } = await deployment(['muster-issuer'])
  await expect(deploy()).rejects.toThrow('could not be found')
  await rebuild()
  expect(cloudflare.changes).toEqual(['create', 'deploy'])
  expect(cloudflare.bound()).toEqual({ DB: NEW_NAME, ISSUER_DB: 'muster-issuer' })
})

it('deletes nothing and restores the configuration if the deployment fails', async () => {
  const { cloudflare, rebuild, said, readConfig } = await deployment()
  const before = await readConfig()
  await expect(rebuild([], { deploy: () => Promise.reject(new Error('No network')) })).rejects.toThrow('No network')
  expect([cloudflare.changes, await readConfig()]).toEqual([['create'], before])
  expect(said.at(-1)).toContain(`npx wrangler d1 delete ${cloudflare.databases.at(-1).name}`)
})

it('keeps the old index while the Worker has not answered', async () => {
  const { cloudflare, rebuild, said } = await deployment()
  await rebuild([], { deploy: async () => false })
  expect(cloudflare.changes).toEqual(['create'])
  expect(said.at(-1)).toContain('muster-index is kept')
})

it('changes nothing in a dry run, for another Worker, or where the issuer shares the database', async () => {
  const { cloudflare, rebuild, said } = await deployment()
  await rebuild(['--dry-run', '--keep-old'])
  expect(said).toEqual([expect.stringContaining('and then keep muster-index')])
  await expect(rebuild(['--name=other'])).rejects.toThrow('A rebuild does not take --name')
  const shared = await deployment(undefined, { DB: 'muster-issuer', ISSUER_DB: 'muster-issuer' })
  await expect(shared.rebuild()).rejects.toThrow('muster-issuer is also bound as ISSUER_DB')
  expect([...cloudflare.changes, ...shared.cloudflare.changes]).toEqual([])
})
