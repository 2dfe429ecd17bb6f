import { DISCREET_RSVP } from '../../../domain/records/nsids.ts'
import { registry } from '../../../domain/records/registry.ts'
import { addressOf, recordUri } from '../../../domain/records/uris.ts'
import { discreetRsvpUri } from '../../../domain/rsvp/discreet.ts'
import { openRecord } from '../../../domain/sealed/envelope.ts'
import { objectOf } from '../../../lib/json.ts'
import type { RecordUpdate } from '../../../store/engine/next-row.ts'

/** A record as the servers hold it, opened. */
export interface Held {
  uri: string
  collection: string
  value
  /** The key and audience that it was sealed with, whatever its contents claim. */
  key?: string
  audience?: string
}

export interface Change {
  uri: string
  before?: Held
  after?: Held
}

const READS = /\/did%3A|\/did:|listRecords|getRecord|getLatestCommit|getRepo|getBlocks/

function writesOf(method: string, body) {
  if (method === 'applyWrites') return body.writes.map((write) => ({ ...write, repo: body.repo, record: write.value }))
  return method === 'putRecord' || method === 'deleteRecord' ? [body] : []
}

/** Carries every request to the real servers, and so knows what they hold, without asking the code under test. */
export class Wire {
  readonly held = new Map<string, Held>()
  /** Every commit, in order, also one whose reply is then lost. */
  readonly stream: RecordUpdate[] = []
  onCommit = (_device, _did: string, _changes: Change[], _before: Held[]) => {}
  /** A PDS gives the same answer to a read until it is written to, and most of a schedule is reads. */
  readonly #answers = new Map<string, { status: number; body: Buffer }>()

  async send(device, did: string, url: string, init?: RequestInit): Promise<Response> {
    const isRead = READS.test(url)
    const { status, body } = this.#answers.get(url) ?? (await this.#ask(url, init))
    if (isRead) this.#answers.set(url, { status, body })
    else if (init?.method === 'POST' && status === 200)
      await this.#record(device, did, url.split('.').at(-1), JSON.parse(init.body as string), JSON.parse(String(body)))
    return new Response(body, { status })
  }

  async #ask(url: string, init?: RequestInit) {
    const response = await fetch(url, init)
    return { status: response.status, body: Buffer.from(await response.arrayBuffer()) }
  }

  async #open({ store }, uri: string, record): Promise<Held> {
    const { collection } = addressOf(uri)
    if (registry.of(uri).storage !== 'encrypted') return { uri, collection, value: record }
    const keys = (await store.sealKeys.toArray()).map(({ key }) => key)
    const { record: value, key } = await openRecord(uri, record, keys)
    return { uri, collection, value, key, audience: record.audience }
  }

  async #record(device, did: string, method: string, body, output): Promise<void> {
    const changes: Change[] = []
    if (method === 'putDiscreetRSVP') {
      const uri = discreetRsvpUri(did, body.eventUri)
      changes.push({ uri, after: output.rsvp && { uri, collection: DISCREET_RSVP, value: output.rsvp.value } })
    }
    for (const [i, { record, ...address }] of (output.commit ? writesOf(method, body) : []).entries()) {
      const uri = recordUri(address)
      const cid = output.cid ?? objectOf(output.results?.[i]).cid
      this.stream.push({ uri, rev: output.commit.rev, record: record && { cid, value: record } })
      changes.push({ uri, after: record && (await this.#open(device, uri, record)) })
      for (const read of this.#answers.keys()) {
        const { searchParams } = new URL(read)
        const collection = searchParams.get('collection') ?? address.collection
        if ((searchParams.get('repo') ?? searchParams.get('did')) === did && collection === address.collection)
          this.#answers.delete(read)
      }
    }
    const before = [...this.held.values()]
    for (const change of changes) {
      change.before = this.held.get(change.uri)
      if (change.after) this.held.set(change.uri, change.after)
      else this.held.delete(change.uri)
    }
    if (changes.length) this.onCommit(device, did, changes, before)
  }
}
