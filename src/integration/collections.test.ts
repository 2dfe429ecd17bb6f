import { expect, it } from 'vitest'
import { COLLECTION, COLLECTION_FOLLOW } from '../domain/records/nsids.ts'
import { collectionAt, eventsIn, followedCollections, lapsedIn } from '../store/collection/collections.ts'
import {
  addToCollection,
  CollectionFullError,
  createCollection,
  removeFromCollection,
  renameCollection,
  setFollowing,
} from '../store/collection/commands.ts'
import { deleteEvent } from '../store/event/delete-event.ts'
import { NOTHING_SPARE, prune } from '../store/quota/prune.ts'
import { reconcile } from '../sync/catch-up/reconcile.ts'
import { refreshCollection } from '../sync/catch-up/refresh-collections.ts'
import { sandboxForFile, TestDevice } from '../sync/testing/device.ts'

const sandbox = sandboxForFile()
const PICKS = { name: 'Picks', description: '' }

async function curator() {
  const account = await sandbox.current.createAccount()
  const phone = await TestDevice.open(sandbox.current, account)
  const uri = await createCollection(phone.store, account.did, PICKS, Date.now())
  const add = async (device, eventUri) => addToCollection(device.store, uri, await device.show(eventUri), Date.now())
  return { account, phone, uri, add }
}

it('keeps what two devices each added, removed and renamed while apart', async () => {
  const { account, phone, uri, add } = await curator()
  const [first, second, third] = [await phone.create(), await phone.create(), await phone.create()]
  await add(phone, first)
  await phone.send()
  const laptop = await TestDevice.open(sandbox.current, account)
  await reconcile(laptop.network, account.did)
  await add(phone, second)
  await renameCollection(phone.store, uri, { ...PICKS, name: 'Best' }, Date.now())
  await add(laptop, third)
  await removeFromCollection(laptop.store, uri, first, Date.now())
  await phone.send()
  await laptop.send()
  expect(await account.list(COLLECTION)).toMatchObject([{ value: { name: 'Best', events: [second, third] } }])
})

it('takes no unlisted or sealed event, and makes room only by dropping a past one', async () => {
  const { phone, uri, add } = await curator()
  await expect(add(phone, await phone.create({ preferences: { showInDiscovery: false } }))).rejects.toThrow('public')
  const shown = await phone.show(await phone.create())
  await expect(
    addToCollection(phone.store, uri, { ...shown, event: { ...shown.event, sealed: 'link' } }, Date.now()),
  ).rejects.toThrow('public')

  const past = await phone.create({ startsAt: '2020-01-01T00:00:00.000Z' })
  await add(phone, past)
  for (let i = 0; i < 200; i++)
    await addToCollection(phone.store, uri, { ...shown, uri: `${shown.uri}${i}` }, Date.now())
  expect((await collectionAt(phone.store, uri)).eventUris).not.toContain(past)
  await expect(add(phone, shown.uri)).rejects.toThrow(CollectionFullError)
})

it('holds a followed collection and its events through a pruning, until it is unfollowed', async () => {
  const { phone, uri, add } = await curator()
  await add(phone, await phone.create({ name: 'Quiz' }))
  await phone.send()
  const fan = await sandbox.current.createAccount()
  const { store, network, send } = await TestDevice.open(sandbox.current, fan)
  await refreshCollection(network, uri, true)
  const collection = await collectionAt(store, uri)
  await setFollowing(store, fan.did, collection, true, Date.now())
  await prune(store, Date.now(), NOTHING_SPARE)
  await send()
  expect(await fan.list(COLLECTION_FOLLOW)).toMatchObject([{ value: { subject: uri } }])
  const [followed] = await followedCollections(store, fan.did)
  expect(await eventsIn(store, followed, fan.did)).toMatchObject([{ event: { name: 'Quiz' } }])

  await setFollowing(store, fan.did, collection, false, Date.now())
  await send()
  await prune(store, Date.now(), NOTHING_SPARE)
  expect([await fan.list(COLLECTION_FOLLOW), await collectionAt(store, uri)]).toEqual([[], undefined])
})

it('tells which members were deleted or unlisted, also on a device that never saw them, and lets them be removed', async () => {
  const { account, phone, uri, add } = await curator()
  const [kept, deleted, unlisted] = [
    await phone.create(),
    await phone.create({ name: 'Quiz' }),
    await phone.create({ name: 'Jam' }),
  ]
  for (const eventUri of [kept, deleted, unlisted]) await add(phone, eventUri)
  await phone.send()
  await deleteEvent(phone.store, account.did, deleted, Date.now())
  await phone.edit(unlisted, { preferences: { showInDiscovery: false } })
  await phone.send()
  const lapsedOn = async ({ store, did }) => lapsedIn(store, (await collectionAt(store, uri)).eventUris, did)
  expect(await lapsedOn(phone)).toEqual([
    { uri: deleted, name: 'Quiz' },
    { uri: unlisted, name: 'Jam' },
  ])

  const fan = await TestDevice.open(sandbox.current, await sandbox.current.createAccount())
  expect(await lapsedIn(fan.store, [kept, deleted], fan.did)).toEqual([])
  await refreshCollection(fan.network, uri)
  expect(await lapsedOn(fan)).toEqual([{ uri: deleted }, { uri: unlisted, name: 'Jam' }])

  await removeFromCollection(phone.store, uri, deleted, Date.now())
  expect((await collectionAt(phone.store, uri)).eventUris).toEqual([kept, unlisted])
})
