import { beforeAll, describe, it } from 'vitest'
import { indexAudience } from '../../src/atproto/api/worker-identity.ts'
import { writeAward } from '../../src/domain/attest/badges.ts'
import { makeProof, writeConfirmedRsvp } from '../../src/domain/attest/offers.ts'
import { writeNote } from '../../src/domain/note/write-note.ts'
import { TOPICS } from '../../src/domain/notices/notice.ts'
import { BADGE_DEFINITION, BLOCK, EVENT, NOTE, PROOF, RSVP } from '../../src/domain/records/nsids.ts'
import { HOUR, SECOND, writeInstant } from '../../src/lib/time/instants.ts'
import { visitors, waiting } from '../desk/testing/desk-under-test.ts'
import { sharedIndex } from '../testing/index-under-test.ts'
import { anEvent, anRsvp, inDays, UNLISTED } from '../testing/records.ts'
import { startPushService } from './testing/push-service.ts'

const shared = sharedIndex()
let service
beforeAll(async () => {
  service = await startPushService()
  return service.stop
})

const serverKey = async () => (await (await shared.index.fetch('/api/push-key')).json()).key
const pushesOf = ({ received }) => received.map((text) => JSON.parse(text))
const kindsOf = (subscription) => pushesOf(subscription).map(({ kind, notice }) => notice?.kind ?? kind)

async function call(account, method, input) {
  const request = { aud: indexAudience(shared.index.url), lxm: `community.calendar.${method}` }
  const { token } = (await account.agent.com.atproto.server.getServiceAuth(request)).data
  const headers = { authorization: `Bearer ${token}` }
  return shared.index.request(method, {}, { method: 'POST', body: JSON.stringify(input), headers })
}

const register = (account, { endpoint, keys }, fields = {}) =>
  call(account, 'registerPush', { endpoint, ...keys, topics: TOPICS, timezone: 'America/Toronto', ...fields })

/** Resolves once the Worker has taken stock for the account, which its greeting shows. */
async function listen(expect, account, fields?) {
  const subscription = service.subscribe(await serverKey())
  expect((await register(account, subscription, fields)).status).toBe(200)
  await expect.poll(() => kindsOf(subscription)).toContain('welcome')
  return subscription
}

async function party(expect) {
  const [host, guest] = [await shared.sandbox.createAccount(), await shared.sandbox.createAccount()]
  const record = anEvent('Pickle swap', UNLISTED)
  const event = await host.put(EVENT, record)
  await guest.put(RSVP, anRsvp(event))
  await expect.poll(async () => (await shared.index.event(event.uri))?.rsvpCounts.going).toBe(1)
  return { host, guest, event, edit: (fields) => host.put(EVENT, { ...record, ...fields }, event.rkey) }
}

describe.concurrent('a subscriber', () => {
  it('hears once of a move, a confirmation, a badge and a deletion, and only on devices that asked', async ({
    expect,
  }) => {
    const { host, guest, event, edit } = await party(expect)
    const [phone, laptop] = await Promise.all([listen(expect, guest), listen(expect, guest, { topics: ['badges'] })])
    const startsAt = inDays(8)
    await edit({ startsAt })
    const badge = await host.put(BADGE_DEFINITION, { name: 'Pickler' })
    for (const record of [writeConfirmedRsvp(event, Date.now()), writeAward(badge, guest.did, Date.now())]) {
      const { uri, proof } = await makeProof(record, guest.did, host.did)
      await host.put(PROOF, proof, uri.split('/').at(-1))
    }
    await expect.poll(() => phone.received.length).toBe(4)
    await host.delete(EVENT, event.rkey)
    await expect.poll(() => kindsOf(phone).toSorted()).toEqual(['badge', 'confirmed', 'moved', 'removed', 'welcome'])
    expect(pushesOf(phone)).toContainEqual({
      account: guest.did,
      kind: 'notice',
      notice: { kind: 'moved', subject: event.uri, event: { name: 'Pickle swap', startsAt: Date.parse(startsAt) } },
    })
    expect(kindsOf(laptop)).toEqual(['welcome', 'badge'])
  })

  it('who is going hears of the host’s announcement, and of no comment or reply', async ({ expect }) => {
    const { host, guest, event } = await party(expect)
    const phone = await listen(expect, guest)
    const say = (account, text, replyTo?) => account.put(NOTE, writeNote({ text }, event, replyTo, Date.now()))
    await say(host, 'Behind the hall', await say(await shared.sandbox.createAccount(), 'Is there parking?'))
    await say(host, 'Use the side door')
    await expect
      .poll(() => pushesOf(phone))
      .toMatchObject([{ kind: 'welcome' }, { notice: { kind: 'announced', text: 'Use the side door', count: 1 } }])
  })

  it('who hosts hears of new answers and not of old ones, though the push service fails at first', async ({
    expect,
  }) => {
    const { host, event } = await party(expect)
    const phone = await listen(expect, host)
    phone.failures.push(503)
    const newcomer = await shared.sandbox.createAccount()
    await newcomer.put(RSVP, anRsvp(event, 'interested'))
    await expect
      .poll(() => pushesOf(phone))
      .toMatchObject([{ kind: 'welcome' }, { notice: { status: 'interested', who: newcomer.did, count: 1 } }])
    expect(phone.requests).toBe(3)
  })

  it('hears nothing of what someone whom they block does, and is not kept waiting by it', async ({ expect }) => {
    const { host, event } = await party(expect)
    const [pest, friend] = [await shared.sandbox.createAccount(), await shared.sandbox.createAccount()]
    await host.put(BLOCK, { subject: pest.did, createdAt: inDays(0) })
    const phone = await listen(expect, host)
    const award = writeAward(await pest.put(BADGE_DEFINITION, { name: 'Pestered' }), host.did, Date.now())
    const { uri, proof } = await makeProof(award, host.did, pest.did)
    await pest.put(PROOF, proof, uri.split('/').at(-1))
    await pest.put(RSVP, anRsvp(event))
    await friend.put(RSVP, anRsvp(event))
    await expect
      .poll(() => pushesOf(phone))
      .toMatchObject([{ kind: 'welcome' }, { notice: { who: friend.did, count: 1 } }])
  })

  it('who answers discreetly hears all the same, and the host never hears of an anonymous answer', async ({
    expect,
  }) => {
    const { host, event, edit } = await party(expect)
    const [hidden, shy] = [await shared.sandbox.createAccount(), await shared.sandbox.createAccount()]
    const answer = (account, visibility) =>
      call(account, 'putDiscreetRSVP', { eventUri: event.uri, status: 'going', visibility })
    const hostPhone = await listen(expect, host)
    await answer(hidden, 'anonymous')
    await answer(shy, 'host')
    const [hiddenPhone, shyPhone] = await Promise.all([listen(expect, hidden), listen(expect, shy)])
    await call(host, 'setDiscreetStanding', { eventUri: event.uri, did: shy.did, standing: 'confirmed' })
    await edit({ startsAt: inDays(8) })
    await expect.poll(() => kindsOf(shyPhone).toSorted()).toEqual(['confirmed', 'moved', 'welcome'])
    await expect.poll(() => kindsOf(hiddenPhone)).toEqual(['welcome', 'moved'])
    await expect
      .poll(() => pushesOf(hostPhone))
      .toMatchObject([{ kind: 'welcome' }, { notice: { who: shy.did, count: 1 } }])
  })

  it('hears of a place from the server or a co-host, but not once they have been declined', async ({ expect }) => {
    const [owner, coHost, first, second, third] = await visitors(shared.sandbox, shared.index, 5)
    const admission = { entry: 'free', capacity: 1, waitlist: true }
    const hosts = [{ did: coHost.did, role: 'host' }]
    const event = await owner.host(admission, { hosts })
    await expect.poll(() => owner.desk(event)).toMatchObject({ automatic: true })
    const firstPhone = await listen(expect, first.account)
    for (const guest of [first, second, third]) await guest.answer(event)
    await expect.poll(async () => (await third.desk(event)).admission).toEqual(waiting(2))
    const [secondPhone, thirdPhone] = await Promise.all([second, third].map(({ account }) => listen(expect, account)))
    await expect.poll(() => kindsOf(firstPhone)).toEqual(['welcome', 'confirmed'])

    secondPhone.failures.push(...Array(10).fill(503))
    await first.withdraw(event)
    await expect.poll(() => secondPhone.requests).toBeGreaterThan(1)
    await coHost.decide(event, second, 'declined')
    secondPhone.failures.length = 0
    await expect.poll(() => kindsOf(thirdPhone)).toEqual(['welcome', 'leftWaitlist'])

    const chosen = await owner.host({ entry: 'approval' }, { hosts })
    await second.answer(chosen)
    await coHost.decide(chosen, second, 'confirmed')
    await expect.poll(() => kindsOf(secondPhone)).toEqual(['welcome', 'confirmed'])
  })

  it('is reminded by the alarm at the event’s new time, and woken at a bare one', async ({ expect }) => {
    const { guest, edit } = await party(expect)
    const phone = await listen(expect, guest)
    // A reminder whose time has passed before the move is known is not sent, so a slow machine moves it again.
    let remindAt = 0
    for (let lead = 4 * SECOND; Date.now() >= remindAt; lead *= 2) {
      remindAt = Date.now() + lead
      await edit({ startsAt: writeInstant(remindAt + HOUR) })
      await expect.poll(() => phone.received.join()).toContain(String(remindAt + HOUR))
    }
    await expect
      .poll(() => pushesOf(phone).at(-1).notice)
      .toMatchObject({ kind: 'hourBefore', event: { startsAt: remindAt + HOUR } })

    const at = Date.now() + SECOND
    await register(guest, phone, { wakeAt: [writeInstant(at)] })
    await expect.poll(() => pushesOf(phone)).toContainEqual({ account: guest.did, kind: 'wake', at })
  })

  it('is dropped when the push service says that it is gone, or when it asks', async ({ expect }) => {
    const { guest, edit } = await party(expect)
    const [gone, leaving, staying] = await Promise.all([1, 2, 3].map(() => listen(expect, guest)))
    gone.failures.push(410)
    await shared.index.request(
      'unregisterPush',
      {},
      { method: 'POST', body: JSON.stringify({ endpoint: leaving.endpoint }) },
    )
    await edit({ status: `${EVENT}#postponed` })
    await expect.poll(() => [gone.requests, staying.requests]).toEqual([2, 2])
    await edit({ status: `${EVENT}#cancelled` })
    await expect.poll(() => kindsOf(staying)).toEqual(['welcome', 'postponed', 'cancelled'])
    expect([gone.requests, leaving.requests]).toEqual([2, 1])
  })
})

it('refuses a subscription with no token or with a bad part, which it names', async ({ expect }) => {
  const account = await shared.sandbox.createAccount()
  const subscription = service.subscribe(await serverKey())
  expect((await shared.index.request('registerPush', {}, { method: 'POST', body: '{}' })).status).toBe(401)
  const endpoint = subscription.endpoint.replace('http:', 'ftp:')
  for (const [name, value] of Object.entries({ endpoint, p256dh: 'BAAA', auth: 'AAAA', timezone: 'Mars' })) {
    const response = await register(account, subscription, { [name]: value })
    expect([response.status, (await response.json()).message]).toEqual([400, expect.stringContaining(`"${name}"`)])
  }
})

it('keeps its key and subscribers through a restart', async ({ expect }) => {
  const { guest, edit } = await party(expect)
  const phone = await listen(expect, guest)
  await shared.index.restart()
  await edit({ status: `${EVENT}#cancelled` })
  await expect.poll(() => kindsOf(phone)).toContain('cancelled')
})
