import { loseReply, loseRequest, reply, TestDevice } from '../../../sync/testing/device.ts'
import { EVENT, RSVP, SEALED_EVENT, SERIES } from '../../../domain/records/nsids.ts'
import { enterAccount } from '../../../store/account/accounts.ts'
import { ingest } from '../../../store/engine/ingest.ts'
import type { RecordUpdate } from '../../../store/engine/next-row.ts'
import { topUpSeries } from '../../../store/series/top-up.ts'
import { reconcile } from '../../../sync/catch-up/reconcile.ts'
import { Network } from '../../../sync/network.ts'
import { SignInEndedError } from '../../../sync/outbox/failures.ts'
import { drainOutbox } from '../../../sync/outbox/sender.ts'
import { fetchFollowerKeys } from '../../../sync/sealed/follower-keys.ts'
import { dropSupersededDiscreet, fetchDiscreet } from '../../../sync/session/vault.ts'
import type { World } from './schedule.ts'
import { Task } from './task.ts'

const FAULTS = {
  'lost request': loseRequest,
  'lost reply': loseReply,
  '429': reply(429, 'RateLimitExceeded', { 'retry-after': '30' }),
  '503': reply(503, 'ServiceUnavailable'),
  '504 after the write': (send) => send().then(reply(504, 'UpstreamTimeout')),
}
const FAULT_RATE = { read: 0.05, write: 0.3 }
const PAUSE_RATE = { read: 0.12, write: 0.4 }
const WRITES = /^(putRecord|deleteRecord|applyWrites|putDiscreetRSVP|putFollowerKey)$/
/** Of the Worker's methods, only those that do not depend on how far the index has read. */
const VAULT = /Discreet|FollowerKey/

export class Crash extends Error {}

/** The real store and sender, with a line, a clock, a sign-in and a power supply that the schedule can break. */
export class FaultyDevice {
  readonly name: string
  readonly real: TestDevice
  clockError = 0
  isSignedIn = true
  /** The device dies at this many more writes to its store, even in the middle of a transaction. */
  writesToLive = Infinity
  /** How many commits the servers had taken when its present round of sending began. */
  sendingSince = 0
  /** In that round it has asked the Worker for the discreet answers, and got none back. */
  missedVault = false
  readonly #world: World
  readonly #tasks = new Map<'send' | 'catch up', Task>()
  readonly #heard = new Set<RecordUpdate>()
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
    const line =
      (did: string, headers = {}) =>
      (url: string, init?: RequestInit) =>
        this.#carry(new URL(url), () =>
          world.wire.send(this, did, url, {
            ...init,
            headers: { ...Object.fromEntries(new Headers(init?.headers)), ...headers },
          }),
        )
    let caller = real.did
    real.openSession = async (did = real.did) => {
      if (!this.isSignedIn) throw new SignInEndedError()
      const { agent } = did === real.did ? world.account : world.housemate
      return { origin: world.sandbox.pdsUrl, fetch: line(did, { authorization: `Bearer ${agent.session.accessJwt}` }) }
    }
    const asCaller = (url: string, init?: RequestInit) => {
      const token = new Headers(init?.headers).get('authorization')?.split('.')[1]
      if (token) caller = JSON.parse(Buffer.from(token, 'base64url').toString()).iss
      return line(caller)(url, init)
    }
    real.network = new Network(
      real.store,
      world.indexUrl,
      asCaller,
      () => world.now + this.clockError,
      real.openSession,
    )
    this.#countStoreWrites()
  }

  get store() {
    return this.real.store
  }

  get isSending(): boolean {
    return this.#tasks.has('send')
  }

  /** Starts the work, or takes it a step further if it has begun. */
  async advance(kind: 'send' | 'catch up', eager = false): Promise<void> {
    const { network, openSession } = this.real
    const work = kind === 'send' ? () => drainOutbox(network, openSession, eager) : () => this.#catchUp()
    if (kind === 'send' && !this.isSending)
      Object.assign(this, { sendingSince: this.#world.commits, missedVault: false })
    const task = this.#tasks.get(kind) ?? new Task(work)
    this.#running = task
    this.#exposedList = this.#world.random.pick([EVENT, RSVP, SEALED_EVENT, SERIES])
    await task.advance()
    await Promise.allSettled(this.#unexposed)
    if (task.isDone) this.#tasks.delete(kind)
    else this.#tasks.set(kind, task)
  }

  async #catchUp(): Promise<void> {
    const { network, did } = this.real
    await reconcile(network, did)
    await topUpSeries(this.store, did, this.#world.seriesNow)
    await fetchFollowerKeys(network, did)
    await fetchDiscreet(network, did)
    await dropSupersededDiscreet(network, did)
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
    if (await this.store.accounts.get(this.#world.housemate.did))
      await enterAccount(this.store, this.#world.housemate.did)
    await enterAccount(this.store, this.real.did)
    this.isSignedIn = true
  }

  async hear(frames: RecordUpdate[]): Promise<void> {
    await ingest(this.store, frames, 'stream', this.real.network.now(), { timeUs: this.#world.now * 1000 })
    for (const frame of frames) this.#heard.add(frame)
  }

  unheard = (): RecordUpdate[] => this.#world.wire.stream.filter((frame) => !this.#heard.has(frame))

  forgetStream = (): void => this.#heard.clear()

  async #carry({ origin, pathname, searchParams }: URL, send: () => Promise<Response>): Promise<Response> {
    const { random, note, isCalm, indexUrl } = this.#world
    const method = pathname.split('.').at(-1)
    if (origin === indexUrl && !VAULT.test(method)) return loseRequest()
    if (this.writesToLive <= 0) throw new Crash()
    const isOtherList = searchParams.has('cursor') || searchParams.get('collection') !== this.#exposedList
    // How many blocks are missing depends on the records' keys, which differ from run to run.
    if (method === 'getBlocks' || (method === 'listRecords' && isOtherList)) {
      const sent = send()
      this.#unexposed.add(sent)
      return sent.finally(() => this.#unexposed.delete(sent))
    }
    if (isCalm) return send()

    const task = this.#running
    const kind = WRITES.test(method) ? 'write' : 'read'
    const fault = random.chance(FAULT_RATE[kind]) && random.pick(Object.keys(FAULTS))
    if (random.chance(PAUSE_RATE[kind])) await task.pause()
    if (kind === 'write' || fault)
      note(`${this.name} ${pathname.startsWith('/did') ? 'resolve' : method} ${fault || ''}`)
    if (fault && /getDiscreetRSVPs|getServiceAuth/.test(method)) this.missedVault = true
    const [outcome] = await Promise.allSettled([fault ? FAULTS[fault](send) : send()])
    if (random.chance(PAUSE_RATE[kind])) await task.pause()
    if (outcome.status === 'rejected') throw outcome.reason
    return outcome.value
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
