import { Random } from '../../../../tools/bench/random.ts'
import type { Sandbox, SandboxAccount, StoredRecord } from '../../../../tools/sandbox/index.ts'
import { EVENT, RSVP, SERIES } from '../../../domain/records/nsids.ts'
import { registry } from '../../../domain/records/registry.ts'
import { canonicalEventUri } from '../../../domain/records/uris.ts'
import { sameJson } from '../../../lib/json.ts'
import { DAY, MINUTE, SECOND } from '../../../lib/time/instants.ts'
import type { RecordUpdate } from '../../../store/engine/next-row.ts'
import { exists, recordsOf } from '../../../store/engine/records.ts'
import { expectViewsCurrent } from '../../../store/testing/views-oracle.ts'
import { AnswerOracle, stateOf } from './answer-oracle.ts'
import { Belongings } from './belongings.ts'
import { EventOracle, shownAudience, textsIn } from './event-oracle.ts'
import { FaultyDevice } from './faulty-device.ts'
import { FIRST_START, Person, SERIES_WEEKS } from './person.ts'
import { Wire } from './wire.ts'

const STEPS = 120
const STEPS_BETWEEN_VIEW_CHECKS = 10
const CLOCK_ERRORS = [0, 0, 10 * MINUTE, -10 * MINUTE, 400 * DAY, -400 * DAY]
/** Each round settles at least one change on every device that still has any. */
const MOST_ROUNDS = 60
const COLLECTIONS = [EVENT, RSVP, SERIES, ...registry.storedIn('encrypted')]

export interface Stage {
  sandbox: Sandbox
  /** The Worker, for discreet answers and followers' keys. */
  indexUrl: string
  /** Another host's events: a public one, and then a private one with its key. */
  invitations: (StoredRecord & { eventUri: string; host: string; key?: string })[]
}

export interface World extends Stage {
  account: SandboxAccount
  /** Someone else who signs in on the same devices. */
  housemate: SandboxAccount
  random: Random
  now: number
  /** The time by which series are topped up. It leaps, so that they fall due. */
  seriesNow: number
  /** Nothing fails or pauses. */
  isCalm: boolean
  devices: FaultyDevice[]
  wire: Wire
  commits: number
  events: EventOracle
  answers: AnswerOracle
  note: (line: string) => void
  /** Notes a broken promise. The schedule goes on, so that it tells of every kind. */
  breach: (what: string) => void
}

type Step = (device: FaultyDevice) => Promise<void> | void

/** Each with how often it is picked. */
function stepsOf(world: World, person: Person, belongings: Belongings): [number, Step][] {
  const { random, note, wire } = world
  const noted =
    (what: string, step: Step): Step =>
    (device) => {
      note(`${device.name} ${what}`)
      return step(device)
    }
  const hearSome = async (device: FaultyDevice) => {
    // Any commits so far, in any order, heard before or not.
    if (wire.stream.length)
      await device.hear(Array.from({ length: 1 + random.below(6) }, () => random.pick(wire.stream)))
  }
  return [
    [64, (device) => send(world, device, random.chance(0.7))],
    [14, (device) => device.advance('catch up')],
    [12, hearSome],
    [8, (device) => device.hear(device.unheard())],
    [2, (device) => person.create(device)],
    [18, (device) => person.edit(device)],
    [3, (device) => person.editTwoTogether(device)],
    [9, (device) => person.chooseAudience(device)],
    [3, (device) => person.moveFollowingDates(device)],
    [20, (device) => person.answer(device)],
    [14, (device) => person.decide(device)],
    [2, (device) => person.delete(device)],
    [4, (device) => person.openLinks(device)],
    [2, noted('finds that months have passed', () => void (world.seriesNow += SERIES_WEEKS * 7 * DAY))],
    [4, (device) => belongings.export(device)],
    [2, (device) => belongings.restore(device)],
    [2, (device) => belongings.signOutAndRestore(device)],
    [2, (device) => belongings.housemateLooks(device)],
    [1, noted('has its sign-in end', (device) => void (device.isSignedIn = false))],
    [6, (device) => device.signIn()],
    [4, noted('changes its clock', (device) => void (device.clockError = random.pick(CLOCK_ERRORS)))],
    [3, noted('crashes', (device) => device.restart())],
    [3, noted('will crash at a write', (device) => void (device.writesToLive = 1 + random.below(8)))],
  ]
}

async function send({ events }: World, device: FaultyDevice, eager: boolean): Promise<void> {
  await device.advance('send', eager)
  if (!device.isSending && !(await device.store.outbox.count())) events.settled(device.name)
}

/** An event and a series are on every device from the start, so that there is something to disagree about. */
async function begin(world: World, person: Person, belongings: Belongings): Promise<void> {
  const [first] = world.devices
  for (const repeats of [false, true]) await person.create(first, repeats)
  await first.advance('send')
  for (const device of world.devices) {
    await belongings.fetchInvitations(device)
    await person.openLinks(device)
    await device.advance('catch up')
  }
}

async function storm(world: World, person: Person, belongings: Belongings): Promise<void> {
  world.isCalm = false
  const steps = stepsOf(world, person, belongings).flatMap(([weight, step]) =>
    Array.from({ length: weight }, () => step),
  )
  for (let count = 0; count < STEPS; count++) {
    world.now += SECOND * (1 + world.random.below(10))
    const device = world.random.pick(world.devices)
    try {
      await world.random.pick(steps)(device)
    } catch (error) {
      if (device.writesToLive > 0) throw error
    }
    if (device.writesToLive <= 0) device.restart()
    if (count % STEPS_BETWEEN_VIEW_CHECKS === 0) await expectViewsCurrent(device.store)
  }
}

/** The faults end, the clocks are put right, and the person settles whatever asks for them. */
async function calm(world: World, person: Person): Promise<void> {
  world.isCalm = true
  world.note('calm')
  for (const device of world.devices) {
    Object.assign(device, { writesToLive: Infinity, clockError: 0 })
    await device.signIn()
    await device.finishWork()
  }
  const outboxes = () => Promise.all(world.devices.map(({ real }) => real.outbox()))
  for (let round = 0; round < MOST_ROUNDS && (await outboxes()).flat().length; round++) {
    world.now += 5 * MINUTE
    for (const device of world.devices) {
      await send(world, device, false)
      await person.decide(device)
    }
  }
  for (const { kind, problem, lastError } of (await outboxes()).flat())
    world.breach(`an outbox is stuck: ${kind} ${problem?.kind ?? lastError}`)
}

const versionsOf = (records) => Object.fromEntries(records.map(({ uri, cid }) => [uri, cid]))

async function check(world: World): Promise<void> {
  const { account, devices, random, wire, breach } = world
  world.events.finish()
  world.answers.finish()
  const some = (frames: RecordUpdate[]) => Array.from({ length: 4 }, () => random.pick(frames))
  const records = (await Promise.all(COLLECTIONS.map((collection) => account.list(collection)))).flat()
  for (const [i, device] of devices.entries()) {
    // One has missed the stream for good. The others have only the stream, so that no listing mends its damage.
    if (i === 0) await device.advance('catch up')
    else while (device.unheard().length) await device.hear([...some(device.unheard()), ...some(wire.stream)])
    const held = versionsOf((await recordsOf(device.store, account.did, COLLECTIONS)).filter(exists))
    if (!sameJson(held, versionsOf(records))) breach('a device differs from the PDS')
    await expectViewsCurrent(device.store)
  }
}

async function createWorld(stage: Stage, seed: number, story: string[], breaches: Set<string>): Promise<World> {
  const names = stage.invitations.map(({ eventUri }) => eventUri)
  const nameOf = (written: string) => {
    const uri = canonicalEventUri(written)
    if (!names.includes(uri)) names.push(uri)
    return `${uri.includes(SERIES) ? 'series' : 'event'} ${names.indexOf(uri)}`
  }
  const note = (line: string) => void story.push(line.replaceAll(/at:\S*\w/g, nameOf).trim())
  const breach = (what: string) => {
    note(`!! ${what}`)
    breaches.add(what.split(':')[0])
  }
  const wire = new Wire()
  const world = {
    ...stage,
    account: await stage.sandbox.createAccount(),
    housemate: await stage.sandbox.createAccount(),
    random: new Random(seed),
    now: Date.UTC(2030, 0),
    seriesNow: FIRST_START - DAY,
    isCalm: true,
    devices: [],
    wire,
    commits: 0,
    events: new EventOracle(wire, breach),
    answers: undefined,
    note,
    breach,
  }
  world.answers = new AnswerOracle(world)
  wire.onCommit = (device, did, changes, before) => {
    if (did !== world.account.did) return
    world.commits++
    for (const { uri, after } of changes) note(`  ${device.name} ${describeWrite(uri, after)}`)
    world.events.committed(device.name, changes, before)
    world.answers.committed(device, changes, before)
  }
  for (const name of ['phone', 'laptop', 'tablet']) world.devices.push(await FaultyDevice.open(name, world))
  return world
}

function describeWrite(uri: string, after): string {
  const collection = uri.split('/')[3].split('.').at(-1)
  if (/rsvp|answer/i.test(collection))
    return after ? `writes ${stateOf(after)} to ${after.value.subject.uri}` : `deletes a ${collection}`
  const named = uri.replace('sealedSeries', 'series')
  if (!after) return `deletes ${collection} ${named}`
  const event = after.value.template ?? after.value
  return `writes ${named} for ${shownAudience(event)} on ${event.startsAt.slice(0, 10)}: ${textsIn(event).join(', ')}`
}

/** Runs one person's three devices through the faults that `seed` picks. Throws, with the story, if a promise is broken. */
export async function runSchedule(stage: Stage, seed: number): Promise<string[]> {
  const [story, breaches] = [[], new Set<string>()]
  const world = await createWorld(stage, seed, story, breaches)
  try {
    const [person, belongings] = [new Person(world), new Belongings(world)]
    await begin(world, person, belongings)
    await storm(world, person, belongings)
    await calm(world, person)
    await check(world)
  } catch (error) {
    story.push(String(error.stack))
    breaches.add(String(error).split('\n')[0])
  } finally {
    for (const { store } of world.devices) await store.delete()
  }
  if (breaches.size) throw new Error(`Schedule ${seed}: ${[...breaches].join('; ')}\n${story.join('\n')}`)
  return story
}
