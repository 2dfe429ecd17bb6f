// One evening at several doors, on the real store and relay. The seed picks each step, each fault and where requests pause.
import { checkInsAt, eventWithGuests, share } from '../doors.ts'
import { expect } from 'vitest'
import { Random } from '../../../../tools/bench/random.ts'
import { arrivals, exportCheckIns, identityOf, importCheckIns } from '../../../domain/admission/check-ins.ts'
import { readFrame, writeFrames } from '../../../domain/door/code.ts'
import { DAY, HOUR, SECOND } from '../../../lib/time/instants.ts'
import { checkIn } from '../../../store/admission/check-in.ts'
import { changeDoor } from '../../../store/admission/door.ts'
import { addCheckIns, undoArrival } from '../../../store/door/corrections.ts'
import { hearDoors } from '../../../sync/door/hear.ts'
import { findDoors } from '../../../sync/door/staff.ts'
import { tellDoors } from '../../../sync/door/tell.ts'
import { loseReply, loseRequest, reply } from '../../../sync/testing/device.ts'
import { Task } from './task.ts'

const STEPS = 70
const FAULTS = [loseRequest, loseReply, reply(429, 'RateLimitExceeded', {}), reply(503, 'DailyLimitReached', {})]
const FAULT_RATE = 0.25
const PAUSE_RATE = 0.3

/** A door whose line can fail, and whose round of sharing can stop at any request to the relay. */
class FaultyDoor {
  isOffline = false
  readonly name: string
  readonly device
  readonly #uri: string
  #round?: Task

  constructor(name: string, device, uri: string, random: Random) {
    this.name = name
    this.device = device
    this.#uri = uri
    device.line = async (url, send) => {
      if (this.isOffline) return loseRequest()
      if (!url.includes('DoorPages')) return send()
      const fault = random.chance(FAULT_RATE) && random.pick(FAULTS)
      if (random.chance(PAUSE_RATE)) await this.#round.pause()
      const [outcome] = await Promise.allSettled([fault ? fault(send) : send()])
      if (random.chance(PAUSE_RATE)) await this.#round.pause()
      if (outcome.status === 'rejected') throw outcome.reason
      return outcome.value
    }
  }

  /** Starts a round, or takes it a step further. It leaves out the waits for a poor signal, which run on the clock. */
  async advance(): Promise<void> {
    const { network, did } = this.device
    this.#round ??= new Task(async () => {
      for (const step of [findDoors, hearDoors, tellDoors]) await step(network, did, this.#uri)
    })
    await this.#round.advance()
    if (this.#round.isDone) this.#round = undefined
  }

  async calm(): Promise<void> {
    while (this.#round) await this.advance()
    this.device.line = (_url, send) => send()
  }
}

/** Gives the story of the schedule, or throws with it. */
export async function runDoorSchedule({ devices, accounts }, seed: number): Promise<string[]> {
  const random = new Random(seed)
  const uri = await eventWithGuests(devices, accounts)
  const guests = accounts.map(({ did }) => did)
  const start = Date.now()
  const story: string[] = []
  /** Every check-in that a door has announced, and whether anyone has undone it. */
  const truth = new Map<string, object>()
  const doors: FaultyDoor[] = []
  for (const [i, device] of devices.entries()) {
    const name = `Door ${i + 1}`
    await changeDoor(device.store, device.did, uri, () => ({ name }))
    device.clockSkew = random.below(HOUR)
    device.network.now = () => start + story.length * SECOND + device.clockSkew
    doors.push(new FaultyDoor(name, device, uri, random))
  }

  const handOver = async (to: FaultyDoor, checkIns) => addCheckIns(to.device.store, await to.device.show(uri), checkIns)
  const steps = {
    'checks in': async ({ device }: FaultyDoor) => {
      const did = random.pick(guests)
      const wasIn = arrivals(await checkInsAt(device, uri)).has(did)
      const answer = await checkIn(device.store, await device.show(uri), { did }, device.network.now())
      expect(answer.result).toBe(wasIn ? 'already-in' : 'admitted')
      if (!wasIn) truth.set(identityOf(answer.checkIn), answer.checkIn)
    },
    undoes: async ({ device }: FaultyDoor) => {
      const did = random.pick(guests)
      const seen = (await checkInsAt(device, uri)).filter((each) => each.did === did)
      if (seen.length) await undoArrival(device.store, await device.show(uri), seen[0])
      for (const each of seen) truth.set(identityOf(each), { ...each, undone: true })
    },
    shares: (door: FaultyDoor) => door.advance(),
    'loses or finds the signal': (door: FaultyDoor) => void (door.isOffline = !door.isOffline),
    'shows some of a code': async ({ device }: FaultyDoor) => {
      const [to, isCutShort] = [random.pick(doors), random.chance(0.3)]
      const frames = writeFrames(uri, await checkInsAt(device, uri)).slice(isCutShort ? 1 : 0)
      await handOver(
        to,
        frames.flatMap((text) => readFrame(uri, text).checkIns),
      )
    },
    'sends a file': async ({ device }: FaultyDoor) =>
      handOver(random.pick(doors), importCheckIns(uri, exportCheckIns(uri, await checkInsAt(device, uri)))),
    'finds its log too old': ({ device }: FaultyDoor) => void (device.clockSkew += 6 * DAY),
  }
  const often = ['checks in', 'checks in', 'undoes', ...Array<string>(8).fill('shares')]
  const kinds = [...Object.keys(steps), ...often]

  try {
    for (let n = 0; n < STEPS; n++) {
      const [door, kind] = [random.pick(doors), random.pick(kinds)]
      story.push(`${door.name} ${kind}`)
      await steps[kind](door)
    }
  } finally {
    for (const door of doors) await door.calm()
  }
  story.push('calm')
  // A round looks up one person's doors, so each has a turn, and then there is one more to hear the last news.
  for (let round = 0; round < devices.length; round++) await share(uri, ...devices)
  const expected = [...truth.values()].toSorted((a, b) => identityOf(a).localeCompare(identityOf(b)))
  for (const { name, device } of doors) {
    const held = (await checkInsAt(device, uri)).toSorted((a, b) => identityOf(a).localeCompare(identityOf(b)))
    expect(held, `At ${name} something is lost or invented, after:\n${story.join('\n')}\n`).toEqual(expected)
  }
  return story
}
