// People with devices on one sandbox and index, which start with the test file that imports this.
import { TestDevice } from '../../sync/testing/device.ts'
import { expect } from 'vitest'
import { sharedIndex } from '../../../worker/testing/index-under-test.ts'
import { sealOf } from '../../domain/sealed/seal.ts'
import { enterAccount } from '../../store/account/accounts.ts'
import { addKeys } from '../../store/sealed/open-sealed.ts'
import { refreshEvent } from '../../sync/catch-up/refresh-event.ts'

export const shared = sharedIndex()

export async function deviceOf(account?) {
  const owner = account ?? (await shared.sandbox.createAccount())
  return Object.assign(await TestDevice.open(shared.sandbox, owner, undefined, shared.index.url), { account: owner })
}
export const devices = (count) => Promise.all(Array.from({ length: count }, () => deviceOf()))

/** Signs another account in on someone's device, where it becomes the current one. */
export async function alsoOn({ store }, account?) {
  const owner = account ?? (await shared.sandbox.createAccount())
  await enterAccount(store, owner.did)
  return Object.assign(new TestDevice(shared.sandbox, owner, shared.index.url, store), { account: owner })
}

export async function look(device, uri) {
  await refreshEvent(device.network, uri)
  return device.show(uri)
}
export async function invite(device, host, uri, key?) {
  await addKeys(device.store, [
    { host: host.did, key: key ?? sealOf((await host.show(uri)).value).key, opens: 'events' },
  ])
  return look(device, uri)
}
export async function publish(host, fields) {
  const uri = await host.create(fields)
  await host.send()
  return uri
}
export async function answer(device, uri, status, discretion?) {
  await device.answer(uri, status, discretion)
  await device.send()
  expect(await device.outbox()).toEqual([])
}
export const guestsSeenBy = (device, uri) =>
  expect.poll(async () => (await look(device, uri)).guests.map(({ did }) => did).toSorted())
export const didsOf = (...people) => people.map(({ did }) => String(did)).toSorted()
