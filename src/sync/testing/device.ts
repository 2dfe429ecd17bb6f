import 'fake-indexeddb/auto'
import { afterAll, beforeAll } from 'vitest'
import { startTemporarySandbox } from '../../../tools/sandbox/index.ts'
import { inCurrentShape } from '../../domain/editing/current-shape.ts'
import { blankEvent } from '../../domain/editing/write-event.ts'
import { enterAccount } from '../../store/account/accounts.ts'
import { Store } from '../../store/engine/database.ts'
import { saveEvent } from '../../store/event/save-event.ts'
import { model } from '../../store/model.ts'
import { answerEvent } from '../../store/rsvp/answer.ts'
import { checkedEvent } from '../../store/testing/views-oracle.ts'
import { Network } from '../network.ts'
import { drainOutbox } from '../outbox/sender.ts'

const NO_INDEX = 'http://index.invalid'

export const eventRecord = (fields = {}) =>
  inCurrentShape({
    ...blankEvent(Date.now(), 'test'),
    name: 'Repair night',
    startsAt: '2099-03-11T23:00:00.000Z',
    ...fields,
  })

/** A sandbox for the tests of one file. */
export function sandboxForFile() {
  const held = { current: undefined }
  beforeAll(async () => {
    held.current = await startTemporarySandbox()
  })
  afterAll(() => held.current.stop())
  return held
}

/** The real store and sender, signed in to the real PDS, on a line that a test can break. Without a URL, the index is down. */
export class TestDevice {
  clockSkew = 0
  /** Stands between the device and the network. */
  line = (_url, send) => send()
  writes = []
  onRequest = (_url, _init) => {}

  static async open(sandbox, account, jetstreamUrls = [sandbox.jetstreamUrl], indexUrl?, store?) {
    const device = new TestDevice(sandbox, account, indexUrl, store)
    await device.store.setSetting('network', {
      plcUrl: sandbox.plcUrl,
      jetstreamUrls,
      allowHttp: true,
      suggestedAccounts: [],
    })
    await enterAccount(device.store, account.did)
    return device
  }

  constructor(sandbox, account, indexUrl = NO_INDEX, store = new Store(crypto.randomUUID(), model)) {
    this.did = account.did
    this.store = store
    const request = async (url, init) => {
      if (url.startsWith(NO_INDEX)) throw new TypeError('The index is down')
      return this.line(url, () => {
        this.onRequest(url, init)
        if (init?.method === 'POST') this.writes.push(url.split('.').at(-1))
        return fetch(url, init)
      })
    }
    this.network = new Network(
      this.store,
      indexUrl,
      request,
      () => Date.now() + this.clockSkew,
      () => this.openSession(),
    )
    const authorization = `Bearer ${account.agent.session.accessJwt}`
    this.openSession = async () => ({
      origin: sandbox.pdsUrl,
      fetch: (url, init) => request(url, { ...init, headers: { ...init?.headers, authorization } }),
    })
  }

  show = (uri) => checkedEvent(this.store, uri, this.did)
  send = () => drainOutbox(this.network, this.openSession, true)
  outbox = () => this.store.outbox.toArray()
  create = (fields) => saveEvent(this.store, { account: this.did, value: eventRecord(fields) }, this.network.now())
  answer = (eventUri, status, discretion?) =>
    answerEvent(this.store, { account: this.did, eventUri, status, discretion }, this.network.now())

  async edit(eventUri, fields) {
    const base = (await this.show(eventUri)).value
    const value = inCurrentShape({ ...inCurrentShape(base), ...fields })
    await saveEvent(this.store, { account: this.did, value, editing: { eventUri, base } }, this.network.now())
  }

  /** Has `fault` handle the next request to a method, once. */
  breakNext(method, fault) {
    const usual = this.line
    this.line = (url, send) => {
      if (!url.includes(method)) return usual(url, send)
      this.line = usual
      return fault(send)
    }
  }
}

export const loseRequest = () => Promise.reject(new TypeError('Failed to fetch'))
export const loseReply = (send) => send().then(loseRequest)
export const reply = (status, error, headers) => async () =>
  Response.json({ error, message: `${error} here` }, { status, headers })
