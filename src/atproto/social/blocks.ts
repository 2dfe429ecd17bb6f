// Whom an account blocks, read from the repositories. The device and the Worker both read them here.
import { isValidDid } from '@atproto/syntax'
import { BLOCK, LIST_BLOCK, LIST_ITEM } from '../../domain/records/nsids.ts'
import { referencedUri, repoOf } from '../../domain/records/uris.ts'
import type { JsonObject } from '../../lib/json.ts'
import { UnknownIdentityError } from '../identity/identity.ts'
import { isRepoGone, listRecordsPage } from '../repo/repo.ts'
import type { Service } from '../xrpc.ts'

const PAGE = 100

/** Reads repositories for as long as its requests last. */
export class BlockReader {
  /** False once something was left unread for want of requests. */
  isWhole = true
  requests = 0
  readonly #pdsOf: (did: string) => Promise<Service>
  readonly #mayAsk: (requests: number) => boolean
  readonly #servers = new Map<string, Service>()

  /** `mayAsk` is told how many requests have been made. */
  constructor(pdsOf: (did: string) => Promise<Service>, mayAsk: (requests: number) => boolean) {
    this.#pdsOf = pdsOf
    this.#mayAsk = mayAsk
  }

  #spend(): boolean {
    this.isWhole &&= this.#mayAsk(this.requests)
    if (this.isWhole) this.requests++
    return this.isWhole
  }

  /** Newest first. */
  async *#values(did: string, collection: string): AsyncGenerator<JsonObject> {
    const pds = this.#servers.get(did) ?? (this.#spend() ? await this.#pdsOf(did) : undefined)
    if (!pds) return
    this.#servers.set(did, pds)
    for (let cursor: string | undefined; this.#spend(); ) {
      const page = await listRecordsPage(pds, did, collection, cursor)
      for (const { value } of page.records) yield value
      // A short page is the last, whatever cursor comes with it.
      cursor = page.records.length < PAGE ? undefined : page.cursor
      if (!cursor) return
    }
  }

  /** Those whom it blocks by name. */
  async *named(did: string): AsyncGenerator<string> {
    for await (const { subject } of this.#values(did, BLOCK)) if (isValidDid(subject)) yield subject
  }

  /** The block lists that it subscribes to. */
  async listsOf(did: string): Promise<string[]> {
    const lists = new Set<string>()
    for await (const { subject } of this.#values(did, LIST_BLOCK)) {
      const uri = referencedUri(subject, (collection) => collection === 'app.bsky.graph.list')
      if (uri) lists.add(uri)
    }
    return [...lists]
  }

  /** A list's members are in its owner's repository, among those of all their other lists. */
  async *membersOf(lists: string[]): AsyncGenerator<string> {
    for (const owner of new Set(lists.map(repoOf))) {
      try {
        for await (const { list, subject } of this.#values(owner, LIST_ITEM))
          if (isValidDid(subject) && typeof list === 'string' && repoOf(list) === owner && lists.includes(list))
            yield subject
      } catch (error) {
        // The lists of an account that has gone block nobody.
        if (!isRepoGone(error) && !(error instanceof UnknownIdentityError)) throw error
      }
    }
  }

  async *everyone(did: string): AsyncGenerator<string> {
    yield* this.named(did)
    yield* this.membersOf(await this.listsOf(did))
  }
}
