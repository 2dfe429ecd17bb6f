import { createInstance } from 'i18next'
import { expect, onTestFinished, test } from 'vitest'
import english from '../../locales/en.json'
import { startPushService } from '../../worker/push/testing/push-service.ts'
import { registerPush } from '../atproto/api/push-api.ts'
import { wordsOf } from '../domain/notices/wording.ts'
import { ADDRESS } from '../domain/place/place.ts'
import { EVENT } from '../domain/records/nsids.ts'
import { newSeal } from '../domain/sealed/seal.ts'
import { usualRepeat } from '../domain/series/repeat.ts'
import { HOUR } from '../lib/time/instants.ts'
import { setSaved } from '../store/event/private-marks.ts'
import { chooseTopics } from '../store/inbox/push-choices.ts'
import { setStatus } from '../store/event/host-changes.ts'
import { updateInbox } from '../store/inbox/inbox.ts'
import { inboxOf, markRead } from '../store/inbox/notices.ts'
import { saveWithSeries } from '../store/series/edit-series.ts'
import { reconcile } from '../sync/catch-up/reconcile.ts'
import { alertsFor } from '../sync/notices/receive-push.ts'
import { vaultAs } from '../sync/session/vault.ts'
import { eventRecord } from '../sync/testing/device.ts'
import { follow } from './testing/live.ts'
import { answer, deviceOf, devices, look, publish, shared } from './testing/people.ts'

const t = await createInstance().init({ lng: 'en', resources: { en: { translation: english } } })
const reader = {
  t: (key, values) => t(key, { ...values, interpolation: { escapeValue: false } }),
  locale: 'en-GB',
  zone: 'UTC',
}
const labels = { cancelled: 'Cancelled: ', postponed: 'Postponed: ' }
const at = (name) => ({ locations: [{ $type: ADDRESS, name, country: 'CA' }] })
const LATER = '2099-03-12T20:00:00.000Z'

/** A guest who is going to these events, with the app open and push on. Both lists are oldest first. */
async function attending(guest, uris) {
  for (const uri of uris) {
    await look(guest, uri)
    await answer(guest, uri, 'going')
    await expect.poll(async () => (await shared.index.event(uri))?.rsvpCounts.going).toBe(1)
  }
  const service = await startPushService()
  onTestFinished(service.stop)
  const { endpoint, keys, received } = service.subscribe((await (await shared.index.fetch('/api/push-key')).json()).key)
  const registration = { endpoint, ...keys, topics: ['changes'], timezone: 'UTC' }
  await registerPush(vaultAs(guest.network, guest.did), registration)
  await expect.poll(() => received).toHaveLength(1)
  await updateInbox(guest.store, guest.did, Date.now())

  const inbox = async () => {
    await updateInbox(guest.store, guest.did, Date.now())
    const rows = await inboxOf(guest.store, guest.did)
    await markRead(
      guest.store,
      rows.map(({ id }) => id),
    )
    return rows.map(({ notice }) => wordsOf(notice, reader).body).toReversed()
  }
  const pushes = async () =>
    (await Promise.all(received.slice(1).map((text) => alertsFor(guest.store, JSON.parse(text), reader))))
      .flat()
      .map(({ body }) => body)
  const said = []
  const expectNews = async (words) => {
    said.push(words)
    await expect.poll(inbox).toEqual(said)
    await expect.poll(pushes).toEqual(said)
  }
  return { inbox, pushes, expectNews, received }
}

test('going back to the version that was answered is news, however often', async () => {
  const [host, guest] = await devices(2)
  const record = eventRecord()
  const { uri, rkey } = await host.account.put(EVENT, record)
  const { expectNews } = await attending(guest, [uri])
  follow(guest)
  const cancelled = [{ status: `${EVENT}#cancelled` }, 'Cancelled by its host', 'Back on: Wed 11 Mar, 23:00']
  const moved = [{ startsAt: LATER }, 'Moved to Thu 12 Mar, 20:00', 'Moved to Wed 11 Mar, 23:00']
  for (const [fields, there, back] of [cancelled, moved, cancelled]) {
    await host.account.put(EVENT, { ...record, ...fields }, rkey)
    await expectNews(there)
    await host.account.put(EVENT, record, rkey)
    await expectNews(back)
  }
})

test('a change from before an answer that was given on another phone is no news', async () => {
  const [host, guest] = await devices(2)
  const uri = await publish(host, {})
  await look(guest, uri)
  await updateInbox(guest.store, guest.did, Date.now())
  await host.edit(uri, { startsAt: LATER })
  await host.send()
  const tablet = await deviceOf(guest.account)
  await expect.poll(async () => (await look(tablet, uri)).event.startsAt).toBe(Date.parse(LATER))
  await answer(tablet, uri, 'going')

  for (const learn of [() => reconcile(guest.network, guest.did), () => look(guest, uri)]) {
    await learn()
    await updateInbox(guest.store, guest.did, Date.now())
  }
  expect(await guest.show(uri)).toMatchObject({ event: { startsAt: Date.parse(LATER) }, answer: { status: 'going' } })
  expect(await inboxOf(guest.store, guest.did)).toEqual([])
})

test('a saved event gets news and reminders, and the Worker is told only their times', async () => {
  const [host, guest] = await devices(2)
  const uri = await publish(host, {})
  await setSaved(guest.store, await look(guest, uri), true)
  await chooseTopics(guest.store, guest.did, () => ['hourBefore'])
  await updateInbox(guest.store, guest.did, Date.now())
  await host.edit(uri, { startsAt: LATER, endsAt: undefined })
  await host.send()
  await expect.poll(async () => (await look(guest, uri)).event.startsAt).toBe(Date.parse(LATER))
  await updateInbox(guest.store, guest.did, Date.now())
  expect(await inboxOf(guest.store, guest.did)).toMatchObject([{ notice: { kind: 'moved', subject: uri } }])

  const wake = { kind: 'wake', account: guest.did, at: Date.parse(LATER) - HOUR }
  expect(await alertsFor(guest.store, wake, reader)).toHaveLength(1)
  await answer(guest, uri, 'notgoing')
  expect(await alertsFor(guest.store, wake, reader)).toEqual([])
})

test('a new time and a new place are told together', async () => {
  const [host, guest] = await devices(2)
  const uri = await publish(host, at('The Anchor'))
  const { expectNews } = await attending(guest, [uri])
  follow(guest)
  await host.edit(uri, { startsAt: LATER, ...at('The Crown') })
  await host.send()
  await expectNews('Moved to Thu 12 Mar, 20:00 · New place: The Crown')
})

test('an event that is made private is not told as deleted, and its push says nothing of it', async () => {
  const [host, guest] = await devices(2)
  const uri = await publish(host, at('The Anchor'))
  const { expectNews, received } = await attending(guest, [uri])
  follow(guest)
  await host.edit(uri, { name: 'Surprise', $seal: newSeal('link', [guest.did]) })
  await host.send()
  await expectNews('Its host has made it private')
  expect(received.join()).not.toMatch(/Surprise|Repair|Anchor|startsAt/)
})

test('a change to a series is one line and one push, though its dates arrive one by one', async () => {
  const [host, guest] = await devices(2)
  const repeat = { ...usualRepeat('weekly'), ends: 'after', count: '5' }
  await saveWithSeries(
    host.store,
    { account: host.did, value: eventRecord({ timezone: 'UTC' }), repeat, labels },
    Date.now(),
  )
  await host.send()
  const dates = (await host.account.list(EVENT)).toSorted((a, b) => a.value.startsAt.localeCompare(b.value.startsAt))
  const uris = dates.map(({ uri }) => uri)
  const { inbox, pushes } = await attending(guest, uris)

  const said = []
  for (const [status, words] of [
    ['cancelled', '5 dates are cancelled, starting Wed 11 Mar, 23:00'],
    ['scheduled', '5 dates are back on, starting Wed 11 Mar, 23:00'],
  ]) {
    await setStatus(host.store, { account: host.did, eventUri: uris[0], labels, scope: 'all', status }, Date.now())
    await host.send()
    for (const uri of uris.toReversed()) {
      await expect.poll(async () => (await look(guest, uri)).event.status).toBe(status)
      await inbox()
    }
    said.push(words)
    expect(await inbox()).toEqual(said)
    await expect.poll(pushes).toEqual(said)
  }
})
