import { randomUUID } from 'node:crypto'
import { existsSync, globSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { DatabaseSync } from 'node:sqlite'
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest'
import { ANY_LOOPBACK } from '../../src/atproto/loopback.ts'
import { xrpcUrl } from '../../src/atproto/xrpc.ts'
import { findFreePorts, startTemporarySandbox } from '../../tools/sandbox/index.ts'
import { networkVars } from '../../tools/server/network.ts'
import { LocalWorker } from '../../tools/server/worker.ts'

/** The built Worker in workerd, on a sandbox network, as its clients see it. */
export class IndexUnderTest {
  worker: LocalWorker
  readonly #options

  private constructor(options) {
    this.#options = options
    this.worker = new LocalWorker(options)
  }

  /** Resolves once the first backfill has been through, unless `ready` is false. */
  static async start(sandbox, vars = {}, { ready = true, adapt } = {}) {
    const { plcUrl: plc, jetstreamUrl, relayUrl: relay, pdsUrl: handleResolver } = sandbox
    await sandbox.bridge.caughtUp()
    const index = new IndexUnderTest({
      port: await findFreePorts(1),
      dataDir: join(sandbox.dataDir, randomUUID()),
      adapt,
      vars: {
        ...networkVars({ plc, jetstream: [jetstreamUrl], relay, handleResolver, allowOrigin: [ANY_LOOPBACK] }),
        ...vars,
      },
    })
    await index.worker.start()
    if (ready) await index.worker.indexed()
    return index
  }

  get url() {
    return this.worker.url
  }

  /** Kills workerd outright. */
  stop() {
    return this.worker.stop()
  }

  /** Starts again on the same data, perhaps with other variables. */
  async restart(vars = {}) {
    await this.stop()
    this.worker = new LocalWorker({ ...this.#options, vars: { ...this.#options.vars, ...vars } })
    await this.worker.start()
  }

  fetch(path, init?) {
    return fetch(this.url + path, init)
  }

  request(method, params = {}, init?) {
    return fetch(xrpcUrl(this.url, `community.calendar.${method}`, params), init)
  }

  /** The body of the answer, error or not. */
  async ask(method, params = {}, init?) {
    return (await this.request(method, params, init)).json()
  }

  async event(uri) {
    return (await this.ask('getEvent', { uri })).event
  }

  /** Every page of a list, joined. */
  async all(method, params = {}) {
    const items = []
    let cursor
    do {
      const page = await this.ask(method, { limit: 100, ...params, cursor })
      expect(page.message).toBeUndefined()
      items.push(...(page.events ?? page.rsvps))
      cursor = page.cursor
    } while (cursor)
    return items
  }

  async names(method, params = {}): Promise<string[]> {
    return (await this.all(method, params)).map(({ value }) => value.name)
  }

  notify(uri) {
    return this.request('notifyOfUpdate', {}, { method: 'POST', body: JSON.stringify({ uri }) })
  }

  async health() {
    return (await this.fetch('/xrpc/_health')).json()
  }

  async sql(query, ...values) {
    const statement = (await this.worker.database()).prepare(query)
    return (await statement.bind(...values).all()).results
  }

  /** For when workerd is stopped or stuck. */
  openDatabaseFile() {
    const paths = globSync(join(this.#options.dataDir, '**/*D1*/*.sqlite'))
    // Miniflare names its files by hash, and the issuer's database is among them.
    const holdsMirror = (path) =>
      [path, `${path}-wal`].some((file) => existsSync(file) && readFileSync(file).includes('CREATE TABLE stale'))
    return new DatabaseSync(paths.find(holdsMirror))
  }

  /** Resolves once no account or change is waiting. */
  async idle() {
    await expect
      .poll(() => this.health())
      .toMatchObject({ backfill: { relay: 'walked', accountsWaiting: 0 }, waiting: { changes: 0 } })
  }
}

/** A sandbox for the tests of one file. Its fields are there once they start. */
export function sharedSandbox() {
  const sandbox = {}
  beforeAll(async () => {
    Object.assign(sandbox, await startTemporarySandbox())
    return () => sandbox.stop()
  })
  return sandbox
}

/** A sandbox and one index on it, for the tests of one file. `seed` runs before the index starts. */
export function sharedIndex(seed = async (_sandbox) => {}) {
  const shared = { sandbox: sharedSandbox(), index: undefined }
  beforeAll(async () => {
    await seed(shared.sandbox)
    shared.index = await IndexUnderTest.start(shared.sandbox)
  })
  afterAll(() => shared.index?.stop())
  return shared
}

/** An index of the running test's own. */
export async function startIndex(sandbox, vars = {}, options = {}) {
  const index = await IndexUnderTest.start(sandbox, vars, options)
  onTestFinished(() => index.stop())
  return index
}
