import { Dexie, type Table, type Transaction } from 'dexie'
import type { Registry } from '../../domain/records/registry.ts'
import { logged } from '../../lib/error-log.ts'
import type { ConnectionKey, ConnectionRow } from '../connection/connections.ts'
import { assignHolders, type UnheldTables } from './assign-holders.ts'
import { type Changes, type RowChange, trackChanges } from './changes.ts'
import type { FeedEntriesRow, FeedRow } from './feed-rows.ts'
import type { NoticeRow, PushChoiceRow, WatchlistRow } from './inbox-rows.ts'
import type { Intent } from './intents.ts'
import type { Source } from './next-row.ts'
import type {
  AccountRow,
  AreaRow,
  BlueskyThreadRow,
  CardPack,
  DeskRow,
  DraftRow,
  ErrorRow,
  GraphRow,
  GuestListRow,
  MuteRow,
  PersonRow,
  PictureRow,
  RecordRow,
  SavedRow,
  SealKeyRow,
  TreeRow,
  VersionRow,
  ViewRow,
} from './rows.ts'
import type { Settings } from './settings.ts'
import type { DoorRow, EvidenceRow, KeyRow, OfferRow } from './signature-rows.ts'
import { type Projection, rebuildOutdatedViews, refreshViews, sourcesOf, type ViewKey } from './views.ts'

/** An intent before the outbox has numbered it. */
export type NewIntent = Intent extends infer Kind ? (Kind extends Intent ? Omit<Kind, 'id'> : never) : never

async function giveRowsToAccounts(upgrade: Transaction): Promise<void> {
  const names = ['records', 'outbox', 'saved', 'areas', 'sealKeys', 'feeds', 'feedEntries', 'settings'] as const
  const tables: UnheldTables = {}
  for (const name of names) tables[name] = await upgrade.table(name).toArray()
  const accounts = await upgrade.table<AccountRow, string>('accounts').toCollection().primaryKeys()
  for (const [name, rows] of Object.entries(assignHolders(tables, accounts))) await upgrade.table(name).bulkPut(rows)
  await upgrade.table('settings').delete('muted')
}

export type TableName = Exclude<keyof Store, keyof Dexie | 'model' | 'everyTable' | Method>
type Method = 'setting' | 'setSetting' | 'write' | 'afterCommit' | 'read'

/** What one ingest has brought. */
export interface Arrivals {
  source: Source
  now: number
  stored: (RowChange<RecordRow> & { after: RecordRow })[]
  /** What nobody on this device wants. */
  dropped: RecordRow[]
}

/** Something else that follows from records arriving. It runs in their transaction. */
export type Reaction = (store: Store, arrivals: Arrivals) => Promise<void>

/** All that the store knows of what it holds. */
export interface Model {
  registry: Registry
  projections: Projection[]
}

/** What a transaction has changed, and what is to be done once it has committed. */
interface Journal {
  changes: Changes
  followUps: Set<(store: Store) => Promise<void>>
}

/** The device's working copy, shared by every tab and the service worker. */
export class Store extends Dexie {
  declare readonly records: Table<RecordRow, string>
  declare readonly outbox: Table<Intent, number, NewIntent>
  declare readonly accounts: Table<AccountRow, string>
  declare readonly versions: Table<VersionRow, string>
  declare readonly guestLists: Table<GuestListRow, string>
  declare readonly cardPacks: Table<CardPack, number>
  declare readonly people: Table<PersonRow, string>
  declare readonly pictures: Table<PictureRow, string>
  declare readonly drafts: Table<DraftRow, [account: string, key: string]>
  declare readonly saved: Table<SavedRow, string>
  declare readonly mutes: Table<MuteRow, string>
  declare readonly graphs: Table<GraphRow, string>
  declare readonly areas: Table<AreaRow, string>
  declare readonly offers: Table<OfferRow, [recipient: string, subjectUri: string]>
  declare readonly evidence: Table<EvidenceRow, string>
  declare readonly signingKeys: Table<KeyRow, [account: string, purpose: KeyRow['purpose']]>
  declare readonly desks: Table<DeskRow, [account: string, eventUri: string]>
  declare readonly doors: Table<DoorRow, [account: string, eventUri: string]>
  declare readonly sealKeys: Table<SealKeyRow, [host: string, key: string]>
  declare readonly notices: Table<NoticeRow, number, Omit<NoticeRow, 'id'>>
  declare readonly watchlists: Table<WatchlistRow, string>
  declare readonly pushChoices: Table<PushChoiceRow, string>
  declare readonly feeds: Table<FeedRow, string>
  declare readonly feedEntries: Table<FeedEntriesRow, string>
  declare readonly connections: Table<ConnectionRow, ConnectionKey>
  declare readonly settings: Table<{ key: keyof Settings; value: unknown }, string>
  declare readonly views: Table<ViewRow, ViewKey>
  declare readonly trees: Table<TreeRow, string>
  declare readonly blueskyThreads: Table<BlueskyThreadRow, string>
  declare readonly errors: Table<ErrorRow, string>

  readonly model: Model
  /** The tables that views are derived from. */
  readonly #sources: string[]
  readonly #journals = new WeakMap<object, Journal>()

  constructor(name: string, model: Model) {
    // Dexie's query cache shows writes before they commit, and only those of its own tab.
    super(name, { cache: 'disabled' })
    this.model = model
    this.#sources = sourcesOf(model.projections)
    // A released version is never edited: add the next one, with an upgrade, below it.
    this.version(1).stores({
      records: 'uri, eventUri, recipient, collection, [did+collection]',
      outbox: '++id, account, [account+eventUri]',
      accounts: 'did',
      versions: 'cid, eventUri',
      guestLists: 'eventUri, refreshedAt',
      cardPacks: 'id',
      people: 'did, handle',
      pictures: 'cid',
      drafts: '[account+key], account',
      saved: 'eventUri',
      graphs: 'did',
      areas: 'id',
      offers: '[recipient+subjectUri], recipient',
      evidence: 'key, asOf',
      signingKeys: '[account+purpose], account',
      doors: '[account+eventUri], account',
      settings: 'key',
    })
    this.version(2).stores({
      sealKeys: '[host+key], host',
      notices: '++id, account, [account+unread]',
      watchlists: 'account',
      pushChoices: 'account',
      feeds: 'id, account',
      feedEntries: 'id, account',
    })
    this.version(3).stores({ mutes: 'did' }).upgrade(giveRowsToAccounts)
    this.version(4).stores({
      outbox: '++id, account, [account+eventUri], uri',
      views: '[view+account+subject+position], subject, [view+account+until]',
      trees: 'account',
      errors: 'key, at',
    })
    // A query by `eventUri` alone uses the first part of the new index.
    this.version(5).stores({ records: 'uri, [eventUri+did], recipient, collection, [did+collection]' })
    this.version(6).stores({ desks: '[account+eventUri], account' })
    this.version(7).stores({ connections: '[account+provider], account' })
    this.version(8).stores({ blueskyThreads: 'uri, fetchedAt' })
    this.use(trackChanges(this.#sources, (transaction) => this.#journals.get(transaction)?.changes))
    this.on('ready', () => rebuildOutdatedViews(this).catch(logged('rebuild the views')), true)
  }

  async setting<Key extends keyof Settings>(key: Key): Promise<Settings[Key] | undefined> {
    return (await this.settings.get(key))?.value as Settings[Key] | undefined
  }

  async setSetting<Key extends keyof Settings>(key: Key, value: Settings[Key] | undefined): Promise<void> {
    await (value === undefined ? this.settings.delete(key) : this.settings.put({ key, value }))
  }

  /** Views are derived from several tables at once, so naming one of those brings in the rest, and the views. */
  #scopeOf(tables: TableName[]): string[] {
    return tables.some((name) => this.#sources.includes(name)) ? [...tables, ...this.#sources, 'views'] : tables
  }

  /** All of `work` is stored, with the views that it changes, or none of it. */
  async write<T>(tables: TableName[], work: () => Promise<T>): Promise<T> {
    const journal: Journal = { changes: new Map(), followUps: new Set() }
    // Dexie follows a transaction across awaits only if its function is `async`, and otherwise commits early.
    const result = await this.transaction('rw', this.#scopeOf(tables), async ({ parent, idbtrans }) => {
      if (!parent) this.#journals.set(idbtrans, journal)
      const done = await work()
      if (journal.changes.size) await refreshViews(this, journal.changes)
      return done
    })
    for (const followUp of journal.followUps) {
      // Wrapped, so that nobody takes it for a write that failed and makes that again.
      await followUp(this).catch((cause: unknown) =>
        Promise.reject(new Error('Stored, but not followed up', { cause })),
      )
    }
    return result
  }

  /** For what cannot be done inside a transaction. The outermost `write` waits for it. */
  afterCommit(followUp: (store: Store) => Promise<void>): void {
    this.#journals.get(Dexie.currentTransaction.idbtrans)?.followUps.add(followUp)
  }

  /** `work` sees one moment, so never the instant between an intent leaving and its record arriving. */
  read<T>(tables: TableName[], work: () => Promise<T>): Promise<T> {
    return this.transaction('r', this.#scopeOf(tables), async () => await work())
  }

  /** For the few jobs that concern all that the device holds. */
  get everyTable(): TableName[] {
    return this.tables.map(({ name }) => name as TableName)
  }
}
