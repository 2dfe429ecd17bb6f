import { loseReply, loseRequest, reply, TestDevice } from '../device.ts'
import { recordUri } from '../../../core/records/uris.ts'
import { EVENT, RSVP } from '../../../core/records/collections.ts'
import { enterAccount } from '../../../store/commands/accounts.ts'
import { applyStream, type Sighting } from '../../../store/confirmed.ts'
import { Network } from '../../network.ts'
import { SignInEndedError } from '../../outbox/failures.ts'
import { drainOutbox } from '../../outbox/sender.ts'
import { reconcile } from '../../reconcile.ts'
import type { World } from './schedule.ts'
import { Task } from './task.ts'

const FAULTS = {
  'lost request': loseRequest,
  'lost reply': loseReply,
  '429': reply(429, 'RateLimitExceeded', { 'retry-after': '30' }),
  '503': reply(503, 'ServiceUnavailable'),
  '504 after the write': (send) => send().then(reply(504, 'UpstreamTimeout')),
}
const FAULT_RATE = { read: 0.08, write: 0.3 }
const PAUSE_RATE = 0.4

export class Crash extends Error {}

/** The real store and sender, with a line, a clock, a sign-in and a power supply that the schedule can break. */
export class FaultyDevice {
  readonly name: string
  readonly real: TestDevice
  clockError = 0
  isSignedIn = true
  /** The device dies at this many more writes to its store, even in the middle of a transaction. */
  writesToLive = Infinity
  readonly #world: World
  readonly #tasks = new Map<'send' | 'catch up', Task>()
  readonly #heard = new Set<Sighting>()
  #running?: Task
  /** Collections are listed side by side. Only this one's request can pause or fail, which keeps their order fixed. */
  #exposedList = RSVP
  readonly #unexposed = new Set<Promise<unknown>>()

  static async open(name: string, world: World): Promise<FaultyDevice> {
    const device = new FaultyDevice(name, world, await TestDevice.open(world.sandbox, world.account))
    await device.store.open()
    return device
  }

  private constructor(name: string, world: World, real: TestDevice) {
    this.name = name
    this.real = real
    this.#world = world
    real.line = (url, send) => this.#carry(new URL(url), send)
    const { origin, fetch } = real.network.index
    real.network = new Network(real.store, origin, fetch, () => world.now + this.clockError)
    this.#publishWrites()
    this.#countStoreWrites()
  }

  get store() {
    return this.real.store
  }

  get isBusy(): boolean {
    return this.#tasks.size > 0
  }

  /** Starts the work, or takes it a step further if it has begun. */
  async advance(kind: 'send' | 'catch up', eager = false): Promise<void> {
    const { network, openSession, did } = this.real
    const work = kind === 'send' ? () => drainOutbox(network, openSession, eager) : () => reconcile(network, did)
    const task = this.#tasks.get(kind) ?? new Task(work)
    this.#running = task
    this.#exposedList = kind === 'send' ? RSVP : this.#world.random.pick([EVENT, RSVP])
    await task.advance()
    await Promise.allSettled(this.#unexposed)
    if (task.isDone) this.#tasks.delete(kind)
    else this.#tasks.set(kind, task)
  }

  /** Whatever was under way is never heard of again. Only the store is left. */
  restart(): void {
    this.#tasks.clear()
    this.writesToLive = Infinity
  }

  async finishWork(): Promise<void> {
    for (const kind of this.#tasks.keys()) while (this.#tasks.has(kind)) await this.advance(kind)
  }

  async signIn(): Promise<void> {
    await enterAccount(this.store, this.real.did)
    this.isSignedIn = true
  }

  async hear(frames: Sighting[]): Promise<void> {
    await applyStream(this.store, frames, this.#world.now * 1000, this.real.network.now())
    for (const frame of frames) this.#heard.add(frame)
  }

  unheard = (): Sighting[] => this.#world.stream.filter((frame) => !this.#heard.has(frame))

  async #carry({ pathname, searchParams }: URL, send: () => Promise<Response>): Promise<Response> {
    const { random, note, isCalm } = this.#world
    if (this.writesToLive <= 0) throw new Crash()
    const method = pathname.split('.').at(-1)
    if (
      method === 'listRecords' &&
      (searchParams.has('cursor') || searchParams.get('collection') !== this.#exposedList)
    ) {
      const sent = send()
      this.#unexposed.add(sent)
      return sent.finally(() => this.#unexposed.delete(sent))
    }
    if (isCalm) return send()

    const task = this.#running
    const isWrite = method === 'putRecord' || method === 'deleteRecord'
    const fault = random.chance(FAULT_RATE[isWrite ? 'write' : 'read']) && random.pick(Object.keys(FAULTS))
    if (random.chance(PAUSE_RATE)) await task.pause()
    if (isWrite || fault) note(`${this.name} ${pathname.startsWith('/did') ? 'resolve' : method} ${fault || ''}`)
    const [outcome] = await Promise.allSettled([fault ? FAULTS[fault](send) : send()])
    if (random.chance(PAUSE_RATE)) await task.pause()
    if (outcome.status === 'rejected') throw outcome.reason
    return outcome.value
  }

  /** Every commit goes into the stream, also one whose reply is then lost. */
  #publishWrites(): void {
    const { real } = this
    const authorization = `Bearer ${this.#world.account.agent.session.accessJwt}`
    const write = async (url: string, init?: RequestInit) => {
      const response = await fetch(url, { ...init, headers: { 'content-type': 'application/json', authorization } })
      const { commit, cid } = await response.clone().json()
      if (commit) {
        const { record: value, ...address } = JSON.parse(init.body as string)
        this.#world.stream.push({ uri: recordUri(address), rev: commit.rev, record: value && { cid, value } })
      }
      return response
    }
    real.openSession = async () => {
      if (!this.isSignedIn) throw new SignInEndedError()
      return { origin: this.#world.sandbox.pdsUrl, fetch: (url, init) => real.line(url, () => write(url, init)) }
    }
  }

  #countStoreWrites(): void {
    const mortal = (table) => ({
      ...table,
      mutate: (request) => {
        if (--this.writesToLive <= 0) throw new Crash()
        return table.mutate(request)
      },
    })
    this.store.close()
    this.store.use({ stack: 'dbcore', create: (core) => ({ ...core, table: (name) => mortal(core.table(name)) }) })
  }
}
