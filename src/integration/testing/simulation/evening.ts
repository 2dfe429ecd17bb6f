// An event's hosts and guests on bad lines, deciding and answering at once. The real Worker takes part, so a seed fixes
// what each of them does but not how soon the index hears of it.
import { discard } from '../../../store/outbox/discard.ts'
import { loseReply, loseRequest, reply as failWith } from '../../../sync/testing/device.ts'
import { expect, vi } from 'vitest'
import { Random } from '../../../../tools/bench/random.ts'
import { newSeal } from '../../../domain/sealed/seal.ts'
import { MINUTE } from '../../../lib/time/instants.ts'
import { confirmGuests, declineGuest, releaseGuests } from '../../../store/admission/confirm-guests.ts'
import { expectViewsCurrent } from '../../../store/testing/views-oracle.ts'
import { fillPlaces } from '../../../sync/desk/fill-places.ts'
import { accept, join, keepUp, listOn, open, reply, runJobs, serverIssuer, viewOn } from '../admission.ts'
import { deviceOf, devices, publish } from '../people.ts'

const [CAPACITY, GUESTS, STEPS] = [3, 5, 45]
const FAULTS = [loseRequest, loseReply, failWith(503, 'ServiceUnavailable')]
const FAULT_RATE = 0.08

const seatsIn = (list) => list.reduce((total, { standing, seats }) => total + (standing === 'confirmed' ? seats : 0), 0)
const placesIn = (list) =>
  list.flatMap(({ did, standing, position, seats }) => (standing ? { did, standing, position, seats } : []))

async function setUp(audience) {
  const [owner, coHost, ...guests] = await devices(2 + GUESTS)
  const uri = await publish(owner, {
    admission: { entry: 'free', capacity: CAPACITY, waitlist: true, friends: 1 },
    hosts: [{ did: coHost.did, role: 'host' }],
    ...(audience === 'private' ? { $seal: newSeal('link', []) } : { issuers: [await serverIssuer()] }),
  })
  await runJobs(owner)
  await accept(coHost, owner, uri)
  const laptop = await deviceOf(owner.account)
  for (const device of [laptop, ...guests]) await open(device, owner, uri)
  for (const guest of guests.slice(2)) await join(guest, owner, uri)
  return { uri, owner, coHost, guests, hosts: [owner, laptop, coHost] }
}

function stepsOf({ uri, owner, coHost, guests, hosts }, random, audience, declined) {
  const byHost = (decide) => async () => {
    const [host, { did }] = [random.pick(hosts), random.pick(guests)]
    if ((await listOn(host, uri)).some((guest) => guest.did === did && guest.standing))
      await decide(host, await viewOn(host, uri), did)
  }
  const discretions = audience === 'private' ? [null] : [null, 'host']
  const nameCoHost = async (isNamed) => {
    await owner.edit(uri, { hosts: isNamed ? [{ did: coHost.did, role: 'host' }] : undefined })
    await owner.send()
  }
  const asGuest = (act) => async () => {
    const guest = random.pick(guests)
    await act(guest)
    await guest.send()
  }
  const steps = [
    [
      6,
      asGuest((guest) =>
        guest.answer(uri, random.pick(['going', 'going', 'notgoing', null]), random.pick(discretions)),
      ),
    ],
    [2, asGuest((guest) => reply(guest, uri, { friends: random.below(2) }))],
    [5, () => keepUp(random.pick(hosts), uri)],
    [5, () => random.pick(hosts).send()],
    [3, byHost((host, shown) => fillPlaces(host.network, shown))],
    [3, byHost((host, shown, did) => confirmGuests(host.store, shown, [did], host.network.now()))],
    [1, byHost((host, shown, did) => releaseGuests(host.store, shown, [did], host.network.now()))],
    [2, byHost((host, shown, did) => declined.add(did) && declineGuest(host.store, shown, did, host.network.now()))],
    [1, () => nameCoHost(random.chance(0.5))],
    [1, () => void (random.pick(hosts).clockSkew = random.pick([0, 10 * MINUTE, -10 * MINUTE]))],
  ]
  return { nameCoHost, steps: steps.flatMap(([weight, step]) => Array.from({ length: weight }, () => step)) }
}

/** The lines mend, and whatever asks for a person is given up. */
async function settle(everyone) {
  for (const device of everyone) {
    await device.send()
    for (const { id, problem } of await device.outbox()) if (problem) await discard(device.store, id)
  }
}

/** Throws if the places were ever overfilled, or if the parties do not end up agreeing. */
export async function runEvening(seed: number, audience: 'public' | 'private'): Promise<void> {
  const [random, luck, declined] = [new Random(seed), new Random(-seed), new Set()]
  const cast = await setUp(audience)
  const { uri, owner, guests, hosts } = cast
  const everyone = [...guests, ...hosts]
  const { steps, nameCoHost } = stepsOf(cast, random, audience, declined)
  let faults = 0
  for (const device of everyone)
    device.line = (_url, send) => (luck.chance(FAULT_RATE) && ++faults ? luck.pick(FAULTS)(send) : send())

  for (let count = 0; count < STEPS; count++) {
    const before = faults
    await Promise.resolve(random.pick(steps)()).catch((error) => {
      if (faults === before || error.name === 'AssertionError') throw error
    })
    for (const host of hosts) expect(seatsIn(await listOn(host, uri))).toBeLessThanOrEqual(CAPACITY)
  }

  for (const device of everyone) Object.assign(device, { line: (_url, send) => send(), clockSkew: 0 })
  await nameCoHost(true)
  await keepUp(owner, uri)
  const agree = async () => {
    await settle(everyone)
    for (const device of everyone) await keepUp(device, uri)
    await runJobs(owner)
    const lists = await Promise.all(hosts.map(async (host) => placesIn(await listOn(host, uri))))
    const [list] = lists
    expect(lists).toEqual(hosts.map(() => list))
    expect(list.filter(({ standing }) => standing === 'pending')).toEqual([])
    expect(seatsIn(list)).toBeLessThanOrEqual(CAPACITY)
    for (const guest of guests) {
      const [{ admission, answer }, listed] = [await viewOn(guest, uri), list.find(({ did }) => did === guest.did)]
      expect({ standing: admission?.standing, position: admission?.position }).toEqual({
        standing: listed?.standing,
        position: listed?.position,
      })
      expect(!!listed).toBe(answer.status === 'going')
      if (listed?.standing === 'declined') expect(declined).toContain(guest.did)
    }
    expect((await Promise.all(everyone.map((device) => device.outbox()))).flat()).toEqual([])
  }
  await vi.waitFor(agree, { timeout: 40_000, interval: 200 })
  for (const device of everyone) await expectViewsCurrent(device.store)
}
