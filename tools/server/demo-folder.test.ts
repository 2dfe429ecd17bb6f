import { mkdtemp, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { EVENT } from '../../src/domain/records/nsids.ts'
import { findFreePorts, startSandbox } from '../sandbox/index.ts'
import { startSandboxServer } from './server.ts'

test('a start that fails or is stopped while writing the demo data does not harm the next, whose data is then kept', async () => {
  const dataDir = await mkdtemp(join(tmpdir(), 'muster-'))
  const folder = join(dataDir, 'sandbox')
  onTestFinished(() => rm(dataDir, { recursive: true }))
  const start = async (options = {}) => {
    const server = await startSandboxServer({ port: await findFreePorts(), dataDir, ...options })
    onTestFinished(() => server.stop())
    return server
  }

  // Two things that would fail every start: an account that is taken down, and a file that a crash left empty.
  const sandbox = await startSandbox({ port: await findFreePorts(), dataDir: folder })
  const { did } = await sandbox.createAccount('alice.test')
  await sandbox.pds.context.accountManager.takedownAccount(did, { applied: true })
  await sandbox.stop()
  await writeFile(join(folder, 'issuer.key'), '')
  await expect(start()).rejects.toThrow('Internal Server Error')

  const interruption = new AbortController()
  const onProgress = (step) => step.includes('profiles') && interruption.abort()
  await expect(start({ signal: interruption.signal, onProgress })).rejects.toThrow('aborted')

  const finished = await start()
  const alice = await finished.sandbox.signIn('alice.test')
  const events = await alice.list(EVENT)
  expect(events).not.toEqual([])
  for (const { rkey } of events) await alice.delete(EVENT, rkey)
  await finished.stop()

  const later = await start()
  expect(await (await later.sandbox.signIn('alice.test')).list(EVENT)).toEqual([])
}, 300_000)
