import { eventRecord } from '../sync/testing/device.ts'
import { describe, expect, test } from 'vitest'
import { getCollectionFollowers } from '../atproto/api/index-api.ts'
import { getInvitations, putInvitations } from '../atproto/api/invitations-api.ts'
import { getFollowerKeys } from '../atproto/api/vault-api.ts'
import { INVITATION_LIMITS } from '../domain/invitation/invitation.ts'
import { BLOCK, FOLLOW, LIST_BLOCK, LIST_ITEM } from '../domain/records/nsids.ts'
import { newSeal } from '../domain/sealed/seal.ts'
import { usualRepeat } from '../domain/series/repeat.ts'
import { DAY, HOUR, writeInstant } from '../lib/time/instants.ts'
import { agreedOrganisers, collectionAt, eventsIn, presenterOf } from '../store/collection/collections.ts'
import { createCollection, setFollowing, setListed } from '../store/collection/commands.ts'
import { setPresenter } from '../store/event/host-changes.ts'
import { dropInvitation, invite as inviteAll } from '../store/invitation/invitations.ts'
import { guestsOfLastTime, lastTimeOf } from '../store/invitation/last-time.ts'
import { unansweredInvitations } from '../store/invitation/open-invitations.ts'
import { setRelation } from '../store/people/relations.ts'
import { socialGraphOf } from '../store/people/social-graph.ts'
import { saveWithSeries } from '../store/series/edit-series.ts'
import { catchUp } from '../sync/catch-up/catch-up.ts'
import { pullFeed } from '../sync/catch-up/feed.ts'
import { refreshCollection } from '../sync/catch-up/refresh-collections.ts'
import { refreshSocialGraph } from '../sync/catch-up/refresh-social-graph.ts'
import { vaultAs } from '../sync/session/vault.ts'
import { audienceFields, labels } from './testing/decisions.ts'
import { reviewedInbox, say, textsSeenBy } from './testing/notes.ts'
import { alsoOn, answer, deviceOf, devices, guestsSeenBy, look, publish, shared } from './testing/people.ts'

const createdAt = writeInstant(Date.now())

async function relate(device, relation, { did }, on = true) {
  await setRelation(device.store, { account: device.did, relation, other: did, on, title: '' }, Date.now())
  await device.send()
}
async function publishWeekly(host, name) {
  const value = eventRecord({ name, startsAt: writeInstant(Date.now() + 2 * DAY), timezone: 'UTC' })
  const uri = await saveWithSeries(
    host.store,
    { account: host.did, value, repeat: usualRepeat('weekly'), labels },
    Date.now(),
  )
  await host.send()
  return uri
}
async function invite(host, uri, ...guests) {
  await inviteAll(
    host.store,
    await host.show(uri),
    guests.map(({ did }) => did),
    Date.now(),
  )
  await host.send()
  expect(await host.outbox()).toEqual([])
}
async function invitationsOn(device) {
  await catchUp(device.network, { onlyCalendar: true })
  return unansweredInvitations(device.store, device.did, device.network.now())
}
async function subscribeToListOf(device, { did }) {
  const curator = await shared.sandbox.createAccount()
  const { uri: list } = await curator.put('app.bsky.graph.list', {
    name: 'Pests',
    purpose: 'app.bsky.graph.defs#modlist',
    createdAt,
  })
  await curator.put(LIST_ITEM, { subject: did, list, createdAt })
  await device.account.put(LIST_BLOCK, { subject: list, createdAt })
  await refreshSocialGraph(device.network, device.did)
}
const suggestedTo = async ({ store }) => (await store.setting('suggestions'))?.items ?? []

test('a follow is one ordinary record, whichever phones and apps make or end it', async () => {
  const [phone, host] = await devices(2)
  const laptop = await deviceOf(phone.account)
  for (const device of [phone, laptop]) await relate(device, FOLLOW, host)
  expect(await phone.account.list(FOLLOW)).toMatchObject([{ value: { subject: host.did } }])
  await phone.account.put(FOLLOW, { subject: host.did, createdAt })
  await relate(laptop, FOLLOW, host, false)
  expect(await phone.account.list(FOLLOW)).toEqual([])
  await catchUp(phone.network, { onlyCalendar: true })
  expect((await socialGraphOf(phone.store, phone.did)).follows.size).toBe(0)
})

test('a followed host’s new series is one line in the inbox, and has one place on the calendar', async () => {
  const [fan, host] = await devices(2)
  await relate(fan, FOLLOW, host)
  await pullFeed(fan.network)
  await reviewedInbox(fan)
  const uri = await publishWeekly(host, 'Weekly choir')
  await publish(host, { name: 'Unlisted', preferences: { showInDiscovery: false } })
  await expect.poll(() => shared.index.event(uri)).toBeDefined()
  await shared.sandbox.bridge.caughtUp()
  await shared.index.idle()
  await pullFeed(fan.network)
  await reviewedInbox(fan)
  expect(await reviewedInbox(fan)).toMatchObject([{ kind: 'published', subject: uri, who: host.did }])
  expect(await suggestedTo(fan)).toMatchObject([{ reason: 'followed', card: { uri } }])
})

test('a group takes whole series and its organisers’ events, and presents only what both sides agree on', async () => {
  const [curator, organiser, stranger, fan] = await devices(4)
  const group = await createCollection(curator.store, curator.did, { name: 'Menders', description: '' }, Date.now())
  const date = await publishWeekly(curator, 'Weekly mending')
  await setListed(curator.store, group, 'series', (await curator.show(date)).event.series.uri, true, Date.now())
  await setListed(curator.store, group, 'organisers', organiser.did, true, Date.now())
  await curator.send()
  const [agreed, claimed] = [
    await publish(organiser, { name: 'Darning' }),
    await publish(stranger, { name: 'Impostor' }),
  ]
  for (const [host, eventUri] of [
    [organiser, agreed],
    [stranger, claimed],
  ]) {
    await setPresenter(host.store, { account: host.did, eventUri, labels, scope: 'this', groupUri: group }, Date.now())
    await host.send()
    await expect.poll(async () => (await shared.index.event(eventUri))?.value.calendarRef).toEqual({ uri: group })
  }
  for (const device of [organiser, fan]) {
    await refreshCollection(device.network, group)
    await setFollowing(device.store, device.did, await collectionAt(device.store, group), true, Date.now())
    await device.send()
  }

  await refreshCollection(fan.network, group)
  for (const uri of [date, claimed]) await look(fan, uri)
  const names = (await eventsIn(fan.store, await collectionAt(fan.store, group), fan.did)).map(
    ({ event }) => event.name,
  )
  expect(new Set(names)).toEqual(new Set(['Weekly mending', 'Darning']))
  expect(names.length).toBeGreaterThan(4)
  const presenters = await Promise.all([agreed, claimed, date].map((uri) => presenterOf(fan.store, uri, fan.did)))
  expect(presenters.map((each) => each?.name)).toEqual(['Menders', undefined, undefined])
  expect(await agreedOrganisers(fan.store, group, [organiser.did, stranger.did])).toEqual([organiser.did])
  await expect.poll(async () => (await getCollectionFollowers(fan.network.index, group)).count).toBe(2)

  const feed = await (await shared.index.fetch(`/api/feeds/collection.ics?uri=${encodeURIComponent(group)}`)).text()
  expect(
    feed
      .match(/^SUMMARY:.*/gm)
      .map((line) => line.slice(8))
      .toSorted(),
  ).toEqual(names.toSorted())
})

describe('an invitation', () => {
  test('is news from someone who is followed, waits in silence from a stranger, and goes once it is answered', async () => {
    const [host, fan, stranger] = await devices(3)
    await relate(fan, FOLLOW, host)
    for (const device of [fan, stranger]) await reviewedInbox(device)
    const uri = await host.create({ preferences: { showInDiscovery: false } })
    await invite(host, uri, fan, stranger)

    expect(await invitationsOn(fan)).toMatchObject([{ eventUri: uri, isTrusted: true }])
    expect(await reviewedInbox(fan)).toMatchObject([{ kind: 'invited', who: host.did }])
    expect(await suggestedTo(fan)).toMatchObject([{ reason: 'invited' }])
    expect(await invitationsOn(stranger)).toMatchObject([{ isTrusted: false }])
    expect([await reviewedInbox(stranger), await suggestedTo(stranger)]).toEqual([[], []])

    await answer(fan, uri, 'notgoing')
    await reviewedInbox(fan)
    expect([await invitationsOn(fan), await suggestedTo(fan)]).toEqual([[], []])
  })

  test('goes to everyone from last time, who trust it for having been there', async () => {
    const [host, came, stayedAway] = await devices(3)
    const last = await publish(host)
    for (const [device, status] of [
      [came, 'going'],
      [stayedAway, 'interested'],
    ]) {
      await look(device, last)
      await answer(device, last, status)
    }
    await guestsSeenBy(host, last).toHaveLength(2)
    await host.edit(last, {
      startsAt: writeInstant(Date.now() - 2 * DAY),
      endsAt: writeInstant(Date.now() - 2 * DAY + HOUR),
    })
    const uri = await publish(host)
    expect((await lastTimeOf(host.store, uri, host.did)).uri).toBe(last)
    expect(await guestsOfLastTime(host.store, last, host.did)).toEqual([came.did])
    await invite(host, uri, came, stayedAway)
    await expect.poll(async () => (await look(came, last)).event.startsAt).toBeLessThan(Date.now())
    expect([await invitationsOn(came), await invitationsOn(stayedAway)]).toMatchObject([
      [{ isTrusted: true }],
      [{ isTrusted: false }],
    ])
  })

  test('is known only to its two people, and stays dismissed without the host being told', async () => {
    const [host, guest, other] = await devices(3)
    const uri = await publish(host)
    await invite(host, uri, guest)
    const [{ shown: _, ...invitation }] = await invitationsOn(guest)
    const housemate = await alsoOn(guest)
    expect(await unansweredInvitations(guest.store, housemate.did, Date.now())).toEqual([])
    const asked = async (device, eventUri?) =>
      (await getInvitations(vaultAs(device.network, device.did), eventUri)).invitations
    expect([await asked(other), await asked(other, uri)]).toEqual([[], []])
    const inviteAs = (device, invitees) =>
      putInvitations(vaultAs(device.network, device.did), { eventUri: uri, invitees })
    await expect(inviteAs(other, [guest.did])).rejects.toThrow('not one of yours')

    await dropInvitation(guest.store, guest.did, invitation, '', Date.now())
    await guest.send()
    await inviteAs(host, [guest.did])
    expect([await asked(guest), await asked(host, uri)]).toMatchObject([[], [{ invitee: guest.did }]])

    const crowd = Array.from({ length: INVITATION_LIMITS.perDay }, (__, n) => `did:web:guest${n}.example`)
    for (let n = 0; n < 900; n += 100) await inviteAs(host, crowd.slice(n, n + 100))
    await expect(inviteAs(host, crowd.slice(900))).rejects.toThrow('invitations a day')
  })

  test('opens a followers’ event to a follower, and is not made for one that only its link opens', async () => {
    const [host, fan] = await devices(2)
    await relate(fan, FOLLOW, host)
    const uri = await publish(host, await audienceFields(host, undefined, 'followers'))
    await invite(host, uri, fan)
    expect(await invitationsOn(fan)).toMatchObject([{ shown: { event: { name: 'Repair night' } } }])
    await expect(invite(host, await publish(host, { $seal: newSeal('link', []) }), fan)).rejects.toThrow('Nobody')
  })

  test('to a followers’ event waits locked for someone who does not follow yet, and opens when they do', async () => {
    const [host, guest] = await devices(2)
    await reviewedInbox(guest)
    const uri = await publish(host, await audienceFields(host, undefined, 'followers'))
    await invite(host, uri, guest)
    expect(await invitationsOn(guest)).toMatchObject([{ eventUri: uri, shown: undefined, isTrusted: false }])
    expect([await reviewedInbox(guest), await suggestedTo(guest)]).toEqual([[], []])
    expect(await unansweredInvitations(guest.store, guest.did, Date.now() + 61 * DAY)).toEqual([])

    await relate(guest, FOLLOW, host)
    expect(await invitationsOn(guest)).toMatchObject([{ shown: { event: { name: 'Repair night' } }, isTrusted: true }])
    expect(await reviewedInbox(guest)).toMatchObject([{ kind: 'invited', who: host.did }])
  })
})

test.each([
  ['by name', (device, pest) => relate(device, BLOCK, pest)],
  ['by a list', subscribeToListOf],
])('someone who is blocked %s has no notes or invitations shown, and gets no followers’ key', async (_, block) => {
  const [host, pest, friend] = await devices(3)
  const uri = await publish(host)
  await publish(host, await audienceFields(host, undefined, 'followers'))
  for (const [device, text] of [
    [pest, 'Pestering'],
    [friend, 'Friendly'],
  ]) {
    await relate(device, FOLLOW, host)
    await look(device, uri)
    await say(device, uri, text)
  }
  await invite(pest, await publish(pest), host)
  await textsSeenBy(friend, uri).toHaveLength(2)

  await block(host, pest)
  await textsSeenBy(host, uri).toEqual(['Friendly'])
  expect(await invitationsOn(host)).toEqual([])
  const keysFor = (device) => getFollowerKeys(vaultAs(device.network, device.did), host.did)
  expect((await keysFor(friend)).keys).toHaveLength(1)
  await expect(keysFor(pest)).rejects.toMatchObject({ status: 403 })
})
