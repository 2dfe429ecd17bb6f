import { createServer } from 'node:http'
import express from 'express'
import { afterAll, expect, onTestFinished, test } from 'vitest'
import { startTemporarySandbox } from '../../../tools/sandbox/index.ts'
import { closeServer, findFreePorts, listenOnLoopback } from '../../../tools/sandbox/loopback.ts'
import { captureMail, MAILBOX_PATH, showMail } from '../../../tools/sandbox/mailbox.ts'
import { keyAccountOf } from '../../../tools/sandbox/testing/key-account.ts'
import { writeAward, writeDefinition } from '../../domain/attest/badges.ts'
import { generateKey } from '../../domain/attest/crypto/keys.ts'
import {
  claimOffer,
  makeInlineOffer,
  makeProof,
  readProof,
  verifyOffer,
  writeConfirmedRsvp,
} from '../../domain/attest/offers.ts'
import { signerFor } from '../../domain/attest/sign.ts'
import { verifyRecord } from '../../domain/attest/verify.ts'
import { BADGE_DEFINITION, EVENT, PROOF } from '../../domain/records/nsids.ts'
import { addressOf } from '../../domain/records/uris.ts'
import { networkEvidence } from './evidence.ts'
import { didWebMethod, publishKey, requestKeyCode } from './publish-key.ts'

const sandbox = await startTemporarySandbox()
afterAll(() => sandbox.stop())
const emails = captureMail(sandbox.pds.context)
const directory = { plcUrl: sandbox.plcUrl, fetch, allowHttp: true }
const evidence = networkEvidence(directory, () => 7)
const guest = await sandbox.createAccount()

async function serve(app) {
  const port = await findFreePorts(1)
  const server = await listenOnLoopback(port, app)
  onTestFinished(() => closeServer(server))
  return port
}

/** Claims an offer, and gives a way to verify the record as the PDS then serves it. */
async function claim(offer) {
  const { collection, rkey, record } = await claimOffer(offer, guest.did)
  const { uri } = await guest.put(collection, record, rkey)
  const { value } = await evidence({ kind: 'record', id: uri })
  return () => verifyRecord({ repo: guest.did, collection, record: value }, evidence)
}

const dataOf = async (did) => (await fetch(`${sandbox.plcUrl}/${did}/data`)).json()

test('a confirmation survives an edit and an outage, and ends with its proof', async () => {
  const host = await sandbox.createAccount()
  const event = await host.put(EVENT, { name: 'Picnic' })
  const { uri, proof } = await makeProof(writeConfirmedRsvp(event, 0), guest.did, host.did)
  await host.put(PROOF, proof, addressOf(uri).rkey)
  const [stored] = await host.list(PROOF)
  const offer = await readProof(stored.uri, stored.value)
  expect(offer.record.signatures[0].cid).toBe(stored.cid)
  const verify = await claim(offer)

  await host.put(EVENT, { name: 'Picnic, indoors' }, event.rkey)
  expect(await verify()).toMatchObject({ kind: 'host', signer: host.did, subjectChange: 'edited', asOf: 7 })
  const unreachable = networkEvidence({ ...directory, plcUrl: `http://localhost:${sandbox.port}` }, () => 7)
  expect((await verifyOffer(offer, unreachable)).kind).toBe('unavailable')
  await host.agent.com.atproto.server.deactivateAccount({})
  expect((await verify()).kind).toBe('unavailable')
  await host.agent.com.atproto.server.activateAccount()
  await host.delete(PROOF, stored.rkey)
  expect((await verify()).kind).toBe('withdrawn')
})

test('a key is published, never silently replaced, and retired by rotation or removal', async () => {
  const host = await sandbox.createAccount()
  const account = keyAccountOf(sandbox, host, emails)
  const [first, second] = await Promise.all([generateKey(), generateKey('k256')])
  const before = await dataOf(host.did)
  await account.change({ key: first.did })
  expect(await dataOf(host.did)).toEqual({
    ...before,
    verificationMethods: { ...before.verificationMethods, attestations: first.did },
  })
  expect(await requestKeyCode(account, { key: first.did })).toBe(false)
  await publishKey(account, { key: first.did }, 'spent')

  const badge = await host.put(BADGE_DEFINITION, writeDefinition({ name: 'Crew' }, 0))
  const award = (key) => makeInlineOffer(writeAward(badge, guest.did, 0), guest.did, signerFor(host.did, key))
  const verify = await claim(await award(first))
  expect(await verify()).toMatchObject({ kind: 'host', key: first.did })

  await expect(account.change({ key: second.did })).rejects.toMatchObject({ reason: 'key-exists' })
  await expect(publishKey(account, { key: second.did }, 'AAAAA-AAAAA')).rejects.toMatchObject({ reason: 'key-exists' })
  await account.change({ key: second.did, replaces: first.did })
  expect(await verify()).toMatchObject({ kind: 'retired-key', signer: host.did, retiredAt: expect.any(Number) })
  expect((await verifyOffer(await award(second), evidence)).kind).toBe('host')
  expect((await verifyOffer(await award(await generateKey()), evidence)).kind).toBe('altered')

  await account.change({ key: null, replaces: second.did })
  expect(await dataOf(host.did)).toEqual(before)
  expect((await verifyOffer(await award(second), evidence)).kind).toBe('retired-key')
})

test('the code is in the sandbox’s mail, and a wrong code or a missing permission is named', async () => {
  const host = await sandbox.createAccount()
  const account = keyAccountOf(sandbox, host, emails)
  const change = { key: (await generateKey()).did }
  await expect(requestKeyCode({ ...account, pds: { ...account.pds, fetch } }, change)).rejects.toMatchObject({
    reason: 'not-permitted',
  })
  await requestKeyCode(account, change)
  await expect(publishKey(account, change, 'AAAAA-AAAAA')).rejects.toMatchObject({ reason: 'code-wrong' })

  const port = await serve(express().get(MAILBOX_PATH, showMail(emails)))
  const url = `http://localhost:${port}${MAILBOX_PATH}?handle=${host.handle}`
  const mail = await (await fetch(url, { headers: { accept: 'application/json' } })).json()
  expect(mail).toHaveLength(1)
  expect(await (await fetch(url)).text()).toContain(`Your code is ${mail[0].code}`)
  await publishKey(account, change, ` ${mail[0].code.toLowerCase()} `)
  expect((await dataOf(host.did)).verificationMethods.attestations).toBe(change.key)
})

test('a did:web adds the key to its own document', async () => {
  const key = await generateKey()
  const document = {}
  const did = `did:web:localhost%3A${await serve(createServer((_request, response) => response.end(JSON.stringify(document))))}`
  await expect(requestKeyCode({ did, directory }, { key: key.did })).rejects.toMatchObject({ reason: 'not-plc' })
  Object.assign(document, { id: did, verificationMethod: [didWebMethod(did, key.did)] })
  const owner = await sandbox.createAccount()
  const badge = await owner.put(BADGE_DEFINITION, writeDefinition({ name: 'Crew', issuers: [did] }, 0))
  const offer = await makeInlineOffer(writeAward(badge, guest.did, 0), guest.did, signerFor(did, key))
  expect(await verifyOffer(offer, evidence)).toMatchObject({ kind: 'host', signer: did })
})
