import { appendFile, mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { beforeEach, expect, onTestFinished, test } from 'vitest'
import { findFreePorts, startSandbox } from './index.ts'
import { assertPortsFree, closeServer, listenOnLoopback } from './loopback.ts'
import { openStream } from './testing/stream-reader.ts'

const NOTE = 'test.muster.note'

let dataDir
let port

beforeEach(async () => {
  dataDir = await mkdtemp(join(tmpdir(), 'muster-'))
  port = await findFreePorts()
  onTestFinished(() => rm(dataDir, { recursive: true }))
})

async function start() {
  const sandbox = await startSandbox({ port, dataDir })
  onTestFinished(() => sandbox.stop())
  return sandbox
}

const getJson = async (url) => (await fetch(url)).json()

test('keeps accounts, records, audit logs and the stream across a restart, even after a torn write', async () => {
  const snapshot = async (sandbox, did) => {
    await sandbox.bridge.caughtUp()
    return {
      records: await (await sandbox.signIn('carol.test')).list(NOTE),
      auditLog: await getJson(`${sandbox.plcUrl}/${did}/log/audit`),
      stream: await (await openStream(sandbox.bridge.v2Url, 'cursor=0')).drain(),
    }
  }
  const first = await start()
  const carol = await first.createAccount('carol.test')
  await carol.put(NOTE, { text: 'kept' }, 'a')
  const before = await snapshot(first, carol.did)
  await first.stop()
  await appendFile(join(dataDir, 'bridge-1', 'events.jsonl'), '{"firehoseSeq":9')

  expect(before.records).toMatchObject([{ rkey: 'a', value: { text: 'kept' } }])
  expect(await snapshot(await start(), carol.did)).toEqual(before)
})

test('points its accounts at the new PDS address when started on another port', async () => {
  const first = await start()
  const { did } = await first.createAccount()
  await first.stop()

  port = await findFreePorts()
  const second = await start()
  expect((await getJson(`${second.plcUrl}/${did}`)).service).toMatchObject([{ serviceEndpoint: second.pdsUrl }])
})

test('names a busy port and leaves nothing running', async () => {
  const squatter = await listenOnLoopback(port + 3)
  expect(squatter.address()).toMatchObject({ address: '127.0.0.1' })
  await expect(start()).rejects.toThrow(`Port ${port + 3} is in use`)
  await closeServer(squatter)
  await expect(assertPortsFree(port, 4)).resolves.toBeUndefined()
})
