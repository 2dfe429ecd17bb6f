import { eventRecord, reply, sandboxForFile, TestDevice } from '../testing/device.ts'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { listRecords } from '../../atproto/repo/repo.ts'
import { EVENT, RSVP } from '../../domain/records/nsids.ts'
import { registry } from '../../domain/records/registry.ts'
import { ingest } from '../../store/engine/ingest.ts'
import { exists, recordsOf } from '../../store/engine/records.ts'
import { reconcile } from './reconcile.ts'

const sandbox = sandboxForFile()
const LIKE = 'app.bsky.feed.like'
const OTHERS = [LIKE, 'community.lexicon.calendar.other', 'zone.example.post']
const answer = (n) => ({ $type: RSVP, status: `${RSVP}#going`, subject: { uri: `at://did:plc:host/${EVENT}/${n}` } })

/** A phone that has caught up with a history of answers, and the methods that its next catch-up calls. */
async function phoneWithHistory(length) {
  const account = await sandbox.current.createAccount()
  for (let start = 0; start < length; start += 200) {
    const writes = Array.from({ length: Math.min(200, length - start) }, (_, i) => ({
      $type: 'com.atproto.repo.applyWrites#create',
      collection: RSVP,
      value: answer(start + i),
    }))
    await account.agent.com.atproto.repo.applyWrites({ repo: account.did, writes, validate: false })
  }
  const phone = await TestDevice.open(sandbox.current, account)
  await reconcile(phone.network, phone.did)
  async function catchUp() {
    const methods = []
    phone.onRequest = (url) => methods.push(new URL(url).pathname.split('.').at(-1))
    await reconcile(phone.network, phone.did)
    const held = (await recordsOf(phone.store, phone.did, registry.inRepository)).filter(exists)
    const listed = (await Promise.all([EVENT, RSVP].map((collection) => account.list(collection)))).flat()
    const contents = (records) => Object.fromEntries(records.map(({ uri, cid }) => [uri, cid]))
    expect(contents(held)).toEqual(contents(listed))
    return methods
  }
  return { account, phone, catchUp }
}

const put = ({ agent, did }, collection, rkey, record) =>
  agent.com.atproto.repo.putRecord({
    repo: did,
    collection,
    rkey,
    record: { ...record, $type: collection },
    validate: false,
  })

test('a catch-up costs what has changed, however long the history', async () => {
  const { account, catchUp } = await phoneWithHistory(600)
  expect(await catchUp()).toEqual(['getLatestCommit'])

  await put(account, LIKE, 'first', {})
  expect(await catchUp()).toEqual(['getLatestCommit', 'getRepo'])

  const [oldest, second] = await account.list(RSVP)
  await account.delete(RSVP, oldest.rkey)
  await account.put(RSVP, answer('changed'), second.rkey)
  await account.put(EVENT, eventRecord())
  expect(await catchUp()).not.toContain('listRecords')
})

test('a catch-up reads only the rows that may have changed', async () => {
  const { account, phone, catchUp } = await phoneWithHistory(50)
  async function rowsRead() {
    const read = new Set()
    const note = (row) => (row && read.add(row.uri), row)
    phone.store.records.hook('reading', note)
    await reconcile(phone.network, phone.did)
    phone.store.records.hook('reading').unsubscribe(note)
    return [...read]
  }
  expect(await rowsRead()).toEqual([])
  await put(account, LIKE, 'first', {})
  expect(await rowsRead()).toEqual([])
  const [changed] = await account.list(RSVP)
  await account.put(RSVP, answer('changed'), changed.rkey)
  expect(await rowsRead()).toEqual([changed.uri])
  await catchUp()
})

test('an old copy of a record that the PDS no longer has is dropped, though the repository has not changed', async () => {
  const { phone, catchUp } = await phoneWithHistory(3)
  const stale = {
    uri: `at://${phone.did}/${RSVP}/gone`,
    rev: '2222222222222',
    record: { cid: 'old', value: answer(9) },
  }
  await ingest(phone.store, [stale], 'index', Date.now())
  expect(await catchUp()).toEqual(['getLatestCommit'])
  expect(await phone.store.records.get(stale.uri)).toMatchObject({ deleted: true })
})

test('a record that comes with the changes is the one that a listing gives, picture and all', async () => {
  const { account, phone, catchUp } = await phoneWithHistory(0)
  const { data } = await account.agent.uploadBlob(new Uint8Array([1, 2, 3]), { encoding: 'image/png' })
  const { uri } = await account.put(EVENT, {
    ...eventRecord(),
    media: [{ content: data.blob }],
    mark: { $bytes: 'AQID' },
  })
  expect(await catchUp()).not.toContain('listRecords')
  const [listed] = await listRecords(await phone.network.pdsOf(phone.did), phone.did, EVENT)
  expect((await phone.store.records.get(uri)).value).toEqual(listed.value)
})

test('any run of writes and deletes, in any collections, leaves the device equal to the PDS', async () => {
  const { account, catchUp } = await phoneWithHistory(0)
  const write = fc.tuple(fc.constantFrom(EVENT, RSVP, ...OTHERS), fc.nat(25), fc.option(fc.nat(2), { freq: 2 }))
  for (const round of fc.sample(fc.array(write, { minLength: 1, maxLength: 8 }), { seed: 1, numRuns: 40 })) {
    for (const [collection, key, version] of round)
      await (version === null
        ? account.delete(collection, `k${key}`)
        : put(account, collection, `k${key}`, { version }))
    expect(await catchUp()).toContain('getLatestCommit')
  }
})

test.each([
  ['cannot give its changes', reply(501, 'MethodNotImplemented')],
  ['gives something else', async () => new Response('Not a CAR file')],
])('a PDS that %s is listed instead', async (_, fault) => {
  const { account, phone, catchUp } = await phoneWithHistory(3)
  await account.delete(RSVP, (await account.list(RSVP))[0].rkey)
  phone.breakNext('getRepo', fault)
  expect(await catchUp()).toContain('listRecords')
  await put(account, LIKE, 'first', {})
  expect(await catchUp()).not.toContain('listRecords')
})
