import { AtpAgent, lexToJson } from '@atproto/api'
import { newRecordKey } from '../../src/domain/records/keys.ts'

/** The password of every account that the sandbox makes. */
export const SANDBOX_PASSWORD = 'muster-demo'

const MAX_WRITES_PER_BATCH = 200

export type JsonRecord = Record<string, unknown>
export type RecordRef = { uri: string; cid: string }
export type StoredRecord = RecordRef & { rkey: string; value: JsonRecord }
export type NewRecord = { collection: string; rkey: string; record: JsonRecord }
export type BlobJson = { $type: 'blob'; ref: { $link: string }; mimeType: string; size: number }

/** A signed-in account that writes straight to its PDS, as another app would. Records are plain JSON. */
export class SandboxAccount {
  readonly did: string
  readonly handle: string
  readonly password = SANDBOX_PASSWORD
  readonly agent: AtpAgent

  private constructor(agent: AtpAgent, handle: string) {
    this.agent = agent
    this.did = agent.assertDid
    this.handle = handle
  }

  static async create(pdsUrl: string, handle: string): Promise<SandboxAccount> {
    const agent = new AtpAgent({ service: pdsUrl })
    await agent.createAccount({ handle, password: SANDBOX_PASSWORD, email: `demo@${handle}` })
    return new SandboxAccount(agent, handle)
  }

  static async signIn(pdsUrl: string, handle: string): Promise<SandboxAccount> {
    const agent = new AtpAgent({ service: pdsUrl })
    await agent.login({ identifier: handle, password: SANDBOX_PASSWORD })
    return new SandboxAccount(agent, handle)
  }

  /** Creates or replaces a record. `$type` defaults to the collection and the key to a new TID. */
  async put(collection: string, record: JsonRecord, rkey = newRecordKey()): Promise<RecordRef & { rkey: string }> {
    const { data } = await this.#repo.putRecord({
      repo: this.did,
      collection,
      rkey,
      record: { $type: collection, ...record },
    })
    return { uri: data.uri, cid: data.cid, rkey }
  }

  /** Creates records in as few commits as the PDS allows. */
  async createMany(records: NewRecord[]): Promise<RecordRef[]> {
    const created: RecordRef[] = []
    for (let start = 0; start < records.length; start += MAX_WRITES_PER_BATCH) {
      const writes = records.slice(start, start + MAX_WRITES_PER_BATCH).map(({ collection, rkey, record }) => ({
        $type: 'com.atproto.repo.applyWrites#create' as const,
        collection,
        rkey,
        value: { $type: collection, ...record },
      }))
      const { results = [] } = (await this.#repo.applyWrites({ repo: this.did, writes })).data
      for (const result of results) if ('cid' in result) created.push({ uri: result.uri, cid: result.cid })
    }
    return created
  }

  async delete(collection: string, rkey: string): Promise<void> {
    await this.#repo.deleteRecord({ repo: this.did, collection, rkey })
  }

  /** Every record in a collection, in ascending key order. */
  async list(collection: string): Promise<StoredRecord[]> {
    const records: StoredRecord[] = []
    let cursor: string | undefined
    do {
      const { data } = await this.#repo.listRecords({ repo: this.did, collection, limit: 100, reverse: true, cursor })
      for (const { uri, cid, value } of data.records) {
        const json = Object.fromEntries(Object.entries(value).map(([key, field]) => [key, lexToJson(field)]))
        records.push({ uri, cid, rkey: uri.slice(uri.lastIndexOf('/') + 1), value: json })
      }
      cursor = data.cursor
    } while (cursor)
    return records
  }

  async uploadBlob(bytes: Uint8Array, mimeType: string): Promise<BlobJson> {
    const { blob } = (await this.#repo.uploadBlob(bytes, { encoding: mimeType })).data
    return { $type: 'blob', ref: { $link: blob.ref.toString() }, mimeType: blob.mimeType, size: blob.size }
  }

  get #repo() {
    return this.agent.com.atproto.repo
  }
}
