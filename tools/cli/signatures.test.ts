import { execFile } from 'node:child_process'
import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { afterAll, expect, test } from 'vitest'
import { writeAward } from '../../src/domain/attest/badges.ts'
import { utf8 } from '../../src/domain/attest/crypto/encoding.ts'
import { signBytes } from '../../src/domain/attest/crypto/keys.ts'
import { signInline } from '../../src/domain/attest/sign.ts'
import { AWARD, GUEST, HOST, newWorld, STRANGER } from '../../src/domain/attest/testing/world.ts'
import { BADGE_AWARD, BADGE_DEFINITION } from '../../src/domain/records/nsids.ts'
import { startTemporarySandbox } from '../sandbox/index.ts'
import { captureMail } from '../sandbox/mailbox.ts'
import { keyAccountOf } from '../sandbox/testing/key-account.ts'

const sandbox = await startTemporarySandbox()
afterAll(() => sandbox.stop())
const PLC = ['--plc', sandbox.plcUrl]

/** Not synchronous, since the sandbox has to answer from this process. */
const muster = (args, input = {}) =>
  new Promise((resolve) => {
    const child = execFile(process.execPath, [join(import.meta.dirname, 'main.ts'), ...args], (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr }),
    )
    child.stdin.end(JSON.stringify(input))
  })

async function file(name, text) {
  await writeFile(join(sandbox.dataDir, name), text)
  return join(sandbox.dataDir, name)
}

const world = await newWorld()
const evidence = await file(
  'evidence.json',
  JSON.stringify({ didDocuments: world.known.didDocument, plcAuditLogs: { [GUEST]: [{}] } }),
)
const heldBy = (repo, collection = BADGE_AWARD) => [
  'verify',
  '-',
  '--repo',
  repo,
  '--collection',
  collection,
  '--evidence',
  evidence,
]

test('a new key signs an award that verifies live, until the key is retired', async () => {
  const [host, guest] = [await sandbox.createAccount(), await sandbox.createAccount()]
  const account = keyAccountOf(sandbox, host, captureMail(sandbox.pds.context))
  const { stdout: keyFile } = await muster(['keygen', '--curve', 'k256'])
  const { publicKey } = JSON.parse(keyFile)
  await account.change({ key: publicKey })
  const award = writeAward(await host.put(BADGE_DEFINITION, { name: 'Crew' }), guest.did, 0)
  const flags = [
    '--repo',
    guest.did,
    '--key-file',
    await file('key.json', keyFile),
    '--key-id',
    `${host.did}#attestations`,
  ]
  const { uri } = await guest.put(BADGE_AWARD, JSON.parse((await muster(['sign', '-', ...flags], award)).stdout))
  expect(await muster(['verify', uri, ...PLC])).toMatchObject({ status: 0, stdout: `Valid: signed by ${host.did}\n` })

  await account.change({ key: null, replaces: publicKey })
  expect(await muster(['verify', uri, ...PLC])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('retired at'),
  })
  const { stdout } = await muster(['plc', 'log', host.did, ...PLC])
  expect(stdout).toContain('3 operations')
  expect(stdout).toMatch(new RegExp(`Z to \\S+Z  #attestations ${publicKey}`))
})

test('another signer is valid only when trusted', async () => {
  const signed = await signInline(AWARD, GUEST, world.stranger)
  const { status, stdout } = await muster([...heldBy(GUEST), '--json'], signed)
  expect([status, JSON.parse(stdout)]).toEqual([
    1,
    { valid: false, verdict: 'other', reason: 'signer-not-authority', signer: STRANGER },
  ])
  expect((await muster([...heldBy(GUEST), '--trust', STRANGER], signed)).status).toBe(0)
})

test('the demonstration format is checked only on request, and only in its author’s repository', async () => {
  const text = `{"$type":"app.bsky.feed.post","text":"\\u003cé\\u2028","createdAt":"now","author":"${HOST}"}`
  const signature = Buffer.from(await signBytes(world.host.key, utf8(text))).toString('base64')
  const post = { ...JSON.parse(text), signature }
  const check = async (repo, record, flags = ['--format', 'embedded-json']) =>
    (await muster([...heldBy(repo, post.$type), ...flags], record)).status
  expect([
    await check(HOST, post),
    await check(GUEST, post),
    await check(HOST, { ...post, text: 'x' }),
    await check(HOST, post, []),
  ]).toEqual([0, 1, 1, 1])
})

test.each([
  ['needs --repo and --collection', 2, ['verify', '-', '--evidence', evidence]],
  ['There is no record', 2, ['verify', `at://${GUEST}/${BADGE_AWARD}/a`, ...PLC]],
  ['is not a key file', 2, ['sign', '-', '--repo', GUEST, '--key-file', evidence, '--key-id', `${HOST}#a`]],
  ['the name of a key', 2, ['sign', '-', '--repo', GUEST, '--key-file', evidence, '--key-id', HOST]],
  ['is not registered', 1, ['plc', 'log', HOST, ...PLC]],
  ['breaks at operation 1', 1, ['plc', 'log', GUEST, '--evidence', evidence]],
])('fails with "%s"', async (cause, status, args) => {
  expect(await muster(args)).toEqual({ status, stdout: '', stderr: expect.stringContaining(cause) })
})
