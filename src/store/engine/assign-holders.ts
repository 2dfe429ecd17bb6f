import { sealOf } from '../../domain/sealed/seal.ts'
import { arrayOf } from '../../lib/json.ts'
import type { FeedEntriesRow, FeedRow } from './feed-rows.ts'
import type { Intent } from './intents.ts'
import type { AreaRow, RecordRow, SavedRow, SealKeyRow } from './rows.ts'

/** The tables of database version 2 and export version 1, in which these rows were the whole device's. */
export interface UnheldTables {
  records?: RecordRow[]
  outbox?: Intent[]
  saved?: Omit<SavedRow, 'holders'>[]
  areas?: Omit<AreaRow, 'holders'>[]
  sealKeys?: Omit<SealKeyRow, 'holders'>[]
  feeds?: FeedRow[]
  feedEntries?: FeedEntriesRow[]
  settings?: { key: string; value: unknown }[]
}

/** By key, the people who host or have answered an event that it belongs to. */
function usersOfKeys({ records = [], outbox = [] }: UnheldTables): Map<string, string[]> {
  const involved = Map.groupBy(
    [...records, ...outbox.flatMap((intent) => ('eventUri' in intent ? { ...intent, did: intent.account } : []))],
    ({ eventUri }) => eventUri,
  )
  const users = new Map<string, string[]>()
  for (const { openedWith, value, eventUri } of records) {
    if (!openedWith || !eventUri) continue
    const people = (involved.get(eventUri) ?? []).map(({ did }) => did)
    for (const key of [openedWith, ...(sealOf(value)?.answerKeys ?? [])])
      users.set(key, [...(users.get(key) ?? []), ...people])
  }
  return users
}

/** The rows that change. Where nothing tells whose a row was, every account gets it, so that none loses anything. */
export function assignHolders(tables: UnheldTables, accounts: string[]) {
  const { saved = [], areas = [], sealKeys = [], feeds = [], feedEntries = [], settings = [] } = tables
  const holders = accounts.length ? accounts : ['']
  const users = usersOfKeys(tables)
  const copies = <Row extends Pick<FeedRow, 'id' | 'account'>>(rows: Row[]) =>
    rows.flatMap((row) =>
      row.account ? row : holders.map((account, i) => ({ ...row, account, id: i ? `${row.id}-${i}` : row.id })),
    )
  return {
    saved: saved.map((row) => ({ ...row, holders })),
    areas: areas.map((row) => ({ ...row, holders })),
    mutes: arrayOf(settings.find(({ key }) => key === 'muted')?.value).map((did) => ({ did: String(did), holders })),
    sealKeys: sealKeys.map((row) => {
      const known = accounts.filter((did) => did === row.host || users.get(row.key)?.includes(did))
      return { ...row, holders: known.length ? known : holders }
    }),
    feeds: copies(feeds).map(({ carriesFor, ...feed }) =>
      carriesFor === feed.account ? { ...feed, carriesFor } : feed,
    ),
    feedEntries: copies(feedEntries),
  }
}
