import { Dexie, type DexieOptions, type Table, type Transaction } from 'dexie'
import { assignHolders, type UnheldTables } from './assign-holders.ts'
import type { FeedEntriesRow, FeedRow } from './feeds.ts'
import type { NoticeRow, WatchlistRow } from './inbox.ts'
import type { PushChoiceRow } from './push-choices.ts'
import type { Intent } from './intents.ts'
import type {
  AccountRow,
  AreaRow,
  DoorRow,
  EvidenceRow,
  KeyRow,
  MuteRow,
  OfferRow,
  GraphRow,
  SavedRow,
  CardPack,
  DraftRow,
  GuestListRow,
  PersonRow,
  PictureRow,
  RecordRow,
  SealKeyRow,
  VersionRow,
} from './rows.ts'
import type { Settings } from './settings.ts'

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
  declare readonly doors: Table<DoorRow, [account: string, eventUri: string]>
  declare readonly sealKeys: Table<SealKeyRow, [host: string, key: string]>
  declare readonly notices: Table<NoticeRow, number, Omit<NoticeRow, 'id'>>
  declare readonly watchlists: Table<WatchlistRow, string>
  declare readonly pushChoices: Table<PushChoiceRow, string>
  declare readonly feeds: Table<FeedRow, string>
  declare readonly feedEntries: Table<FeedEntriesRow, string>
  declare readonly settings: Table<{ key: keyof Settings; value: unknown }, string>

  constructor(name: string, options?: DexieOptions) {
    // Dexie's query cache shows writes before they commit, and only those of its own tab.
    super(name, { cache: 'disabled', ...options })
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
  }

  async setting<Key extends keyof Settings>(key: Key): Promise<Settings[Key] | undefined> {
    return (await this.settings.get(key))?.value as Settings[Key] | undefined
  }

  async setSetting<Key extends keyof Settings>(key: Key, value: Settings[Key] | undefined): Promise<void> {
    await (value === undefined ? this.settings.delete(key) : this.settings.put({ key, value }))
  }

  /** All of `work` is stored, or none of it. */
  write<T>(work: () => Promise<T>): Promise<T> {
    // Dexie follows a transaction across awaits only if its function is `async`, and otherwise commits early.
    return this.transaction('rw', this.tables, async () => await work())
  }

  /** `work` sees one moment, so never the instant between an intent leaving and its record arriving. */
  read<T>(work: () => Promise<T>): Promise<T> {
    return this.transaction('r', this.tables, async () => await work())
  }
}
