// All that a new kind of record needs, in one file. CONTRIBUTING.md walks through it.
import { loseRequest, TestDevice } from '../sync/testing/device.ts'
import { expect, test } from 'vitest'
import { mergeRecord } from '../domain/editing/merge-record.ts'
import { registry, Registry } from '../domain/records/registry.ts'
import { Store } from '../store/engine/database.ts'
import { viewRows } from '../store/engine/views.ts'
import { model } from '../store/model.ts'
import { recordIntents } from '../store/outbox/outbox.ts'
import { queueRecords } from '../store/outbox/queue-records.ts'
import { overlayRecords } from '../store/outbox/shown-records.ts'
import { reconcile } from '../sync/catch-up/reconcile.ts'
import { follow } from './testing/live.ts'
import { publish, shared } from './testing/people.ts'

const CHEER = 'com.example.cheer'

const cheer = {
  nsid: CHEER,
  storage: 'repository',
  subject: (_uri, value) => value?.event,
  wantedFor: ['subject'],
  merge: mergeRecord,
  projections: ['cheers'],
}

/** The words that an event has been cheered with. */
const cheers = {
  name: 'cheers',
  version: 1,
  views: ['cheers'],
  sources: {},
  async derive(store, account, subjects) {
    const rows = await store.records
      .where('eventUri')
      .anyOf(subjects)
      .filter(({ collection }) => collection === CHEER)
      .toArray()
    const shown = overlayRecords(rows, await recordIntents(store, account, `at://${account}/${CHEER}/`))
    return shown
      .filter(({ value }) => subjects.includes(value.event))
      .map(({ uri, value, delivery }) => ({
        view: 'cheers',
        subject: value.event,
        position: uri,
        value: { text: value.text, delivery },
      }))
  },
}

const withCheers = {
  ...model,
  registry: new Registry([...registry.declarations, cheer]),
  projections: [...model.projections, cheers],
}

async function deviceWithCheers(account) {
  const store = new Store(crypto.randomUUID(), withCheers)
  return TestDevice.open(
    shared.sandbox,
    account ?? (await shared.sandbox.createAccount()),
    undefined,
    shared.index.url,
    store,
  )
}

test('a declared collection is written offline, sent, streamed, caught up on and shown in a view', async () => {
  const account = await shared.sandbox.createAccount()
  const [phone, host, stranger] = [await deviceWithCheers(account), await deviceWithCheers(), await deviceWithCheers()]
  const event = await publish(host, {})
  const uri = `at://${phone.did}/${CHEER}/first`
  const shownOn = async ({ store, did }) =>
    (await viewRows(store, 'cheers', did, event).toArray()).map(({ value }) => value)
  const write = (value) => queueRecords(phone.store, phone.did, [{ uri, value, title: 'A cheer' }], Date.now())
  for (const device of [host, stranger]) follow(device)

  phone.line = loseRequest
  await write({ $type: CHEER, event, text: 'Hooray' })
  await phone.send()
  expect([await shownOn(phone), await account.list(CHEER)]).toEqual([[{ text: 'Hooray', delivery: 'waiting' }], []])

  phone.line = (_url, send) => send()
  await phone.send()
  expect([await shownOn(phone), await phone.outbox()]).toEqual([[{ text: 'Hooray' }], []])
  await expect.poll(() => shownOn(host)).toEqual([{ text: 'Hooray' }])

  const laptop = await deviceWithCheers(account)
  await reconcile(laptop.network, laptop.did)
  expect(await shownOn(laptop)).toEqual([{ text: 'Hooray' }])

  await write(null)
  await phone.send()
  await expect.poll(() => shownOn(host)).toEqual([])
  expect(await stranger.store.records.get(uri)).toBeUndefined()
  expect(withCheers.registry.oauthScopes).toContain(`repo:${CHEER}`)
})
