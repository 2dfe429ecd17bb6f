import { FaultyDevice } from './faulty-device.ts'
import { expect } from 'vitest'
import { Random } from '../../../../tools/bench/random.ts'
import type { Sandbox, SandboxAccount, StoredRecord } from '../../../../tools/sandbox/index.ts'
import { EVENT, RSVP } from '../../../core/records/collections.ts'
import { addressOf } from '../../../core/records/uris.ts'
import { DAY, MINUTE, SECOND } from '../../../core/time/instants.ts'
import { applySightings, recordsOf, type Sighting } from '../../../store/confirmed.ts'
import { isLive } from '../../../store/overlay.ts'
import { Person } from './person.ts'
import { Wishes } from './wishes.ts'

const STEPS = 120
const CLOCK_ERRORS = [0, 0, 10 * MINUTE, -10 * MINUTE, 400 * DAY, -400 * DAY]
/** Each round settles at least one change on every device that still has any. */
const MOST_ROUNDS = 40

export interface Stage {
  sandbox: Sandbox
  account: SandboxAccount
  /** Another host's events. */
  invitations: StoredRecord[]
}

export interface World extends Stage {
  random: Random
  now: number
  /** Nothing fails or pauses. */
  isCalm: boolean
  devices: FaultyDevice[]
  /** The account's commits, in order. */
  stream: Sighting[]
  wishes: Wishes
  note: (line: string) => void
}

type Step = (device: FaultyDevice) => Promise<void> | void

/** Each with how often it is picked. */
function stepsOf(world: World, person: Person): [number, Step][] {
  const { random, note, stream } = world
  const noted =
    (what: string, step: Step): Step =>
    (device) => {
      note(`${device.name} ${what}`)
      return step(device)
    }
  const hearSome = async (device: FaultyDevice) => {
    // Any commits so far, in any order, heard before or not.
    if (stream.length) await device.hear(Array.from({ length: 1 + random.below(4) }, () => random.pick(stream)))
  }
  return [
    [34, (device) => send(world, device, random.chance(0.5))],
    [6, (device) => device.advance('catch up')],
    [14, hearSome],
    [2, (device) => act(world, device, () => person.create(device))],
    [12, (device) => act(world, device, () => person.edit(device))],
    [10, (device) => act(world, device, () => person.answer(device))],
    [6, (device) => act(world, device, () => person.decide(device))],
    [1, (device) => act(world, device, () => person.delete(device))],
    [1, noted('is signed out', (device) => void (device.isSignedIn = false))],
    [4, (device) => device.signIn()],
    [3, noted('changes its clock', (device) => void (device.clockError = random.pick(CLOCK_ERRORS)))],
    [2, noted('crashes', (device) => device.restart())],
    [2, noted('will crash at a write', (device) => void (device.writesToLive = 1 + random.below(5)))],
  ]
}

const outboxIds = async ({ real }: FaultyDevice) => (await real.outbox()).map(({ id }): number => id)

async function send({ wishes }: World, device: FaultyDevice, eager: boolean): Promise<void> {
  await device.advance('send', eager)
  wishes.outboxNowHolds(device.name, await outboxIds(device), 'sender')
}

async function act({ wishes }: World, device: FaultyDevice, command: () => Promise<void>): Promise<void> {
  await command()
  wishes.outboxNowHolds(device.name, await outboxIds(device), 'person')
}

/** One event is on every device from the start, so that there is something to disagree about. */
async function begin(world: World, person: Person): Promise<void> {
  const [first] = world.devices
  await person.create(first)
  await first.advance('send')
  for (const device of world.devices) await device.hear(world.stream)
}

async function storm(world: World, person: Person): Promise<void> {
  world.isCalm = false
  const steps = stepsOf(world, person).flatMap(([weight, step]) => Array.from({ length: weight }, () => step))
  for (let count = 0; count < STEPS; count++) {
    world.now += SECOND * (1 + world.random.below(10))
    const device = world.random.pick(world.devices)
    try {
      await world.random.pick(steps)(device)
    } catch (error) {
      if (device.writesToLive > 0) throw error
    }
    if (device.writesToLive <= 0) device.restart()
  }
}

/** The faults end, the clocks are put right, and the person settles whatever asks for them. */
async function calm(world: World, person: Person): Promise<void> {
  world.isCalm = true
  world.note('calm')
  for (const device of world.devices) {
    Object.assign(device, { writesToLive: Infinity, clockError: 0 })
    await device.finishWork()
    world.wishes.outboxNowHolds(device.name, await outboxIds(device), 'sender')
    await device.signIn()
  }
  for (let round = 0; round < MOST_ROUNDS; round++) {
    world.now += 5 * MINUTE
    for (const device of world.devices) {
      await send(world, device, false)
      await act(world, device, () => person.decide(device))
    }
    if (!(await Promise.all(world.devices.map(outboxIds))).flat().length) return
  }
  expect(await Promise.all(world.devices.map(({ real }) => real.outbox())), 'an outbox is stuck').toEqual([[], [], []])
}

const versionsOf = (records) => Object.fromEntries(records.map(({ uri, cid, value }) => [uri, { cid, value }]))

async function check(world: World): Promise<void> {
  const { account, devices, wishes, random } = world
  const [events, rsvps] = [await account.list(EVENT), await account.list(RSVP)]
  wishes.expectEventsGranted(events)
  wishes.expectAnswersGranted(rsvps)
  for (const [i, device] of devices.entries()) {
    // One has missed the stream for good. The others have only the stream, so that no listing mends its damage.
    if (i === 0) await device.advance('catch up')
    else while (device.unheard().length) await device.hear([random.pick(device.unheard()), random.pick(world.stream)])
    const held = (await recordsOf(device.store, account.did, [EVENT, RSVP])).filter(isLive)
    expect(versionsOf(held), 'a device differs from the PDS').toEqual(versionsOf([...events, ...rsvps]))
  }
}

async function clear({ account, devices }: World): Promise<void> {
  const records = [...(await account.list(EVENT)), ...(await account.list(RSVP))]
  const writes = records.map(({ uri }) => ({ $type: 'com.atproto.repo.applyWrites#delete', ...addressOf(uri) }))
  if (writes.length) await account.agent.com.atproto.repo.applyWrites({ repo: account.did, writes })
  for (const { store } of devices) await store.delete()
}

/** Runs one person's three devices through the faults that `seed` picks. Throws, with the story, if a promise is broken. */
export async function runSchedule(stage: Stage, seed: number): Promise<string[]> {
  const story: string[] = []
  const world: World = {
    ...stage,
    random: new Random(seed),
    now: Date.UTC(2030, 0),
    isCalm: true,
    devices: [],
    stream: [],
    wishes: new Wishes(),
    note: (line) => void story.push(line.replaceAll(/at:\S*\w/g, (uri) => nameOf(uri)).trim()),
  }
  const nameOf = (uri: string) =>
    `event ${[...stage.invitations.map((each) => each.uri), ...world.wishes.events.keys()].indexOf(uri)}`
  try {
    const invitations = stage.invitations.map(({ uri, cid, value }) => ({ uri, rev: '2', record: { cid, value } }))
    for (const name of ['phone', 'laptop', 'tablet']) {
      const device = await FaultyDevice.open(name, world)
      world.devices.push(device)
      await applySightings(device.store, invitations, 'pds', world.now)
    }
    const person = new Person(world)
    await begin(world, person)
    await storm(world, person)
    await calm(world, person)
    await check(world)
    return story
  } catch (cause) {
    throw new Error(`Schedule ${seed}: ${String(cause)}\n${story.join('\n')}`, { cause })
  } finally {
    await clear(world)
  }
}
