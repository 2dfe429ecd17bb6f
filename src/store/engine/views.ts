// A view holds what a screen shows, ready to read. A write marks the subjects that it touches as stale, and their views
// are derived again before it commits.
import { Dexie, type Table } from 'dexie'
import { type JsonObject, sameJson } from '../../lib/json.ts'
import { type Changes, type RowChange, rowsIn } from './changes.ts'
import type { Store, TableName } from './database.ts'
import type { Intent } from './intents.ts'
import type { AccountRow, ViewRow } from './rows.ts'

const SUBJECTS_AT_ONCE = 100

type RowOf<Name extends TableName> = Store[Name] extends Table<infer Row, infer _Key, infer _New> ? Row : never
type Source<Row> = (changes: RowChange<Row>[], store: Store) => Stale[] | Promise<Stale[]>
type Derived = Omit<ViewRow, 'account'>

/** A subject, or a subject and one of its parts. */
export type Stale = string | { subject: string; part: string }

export type ViewKey = [view: string, account: string, subject: string, position: ViewRow['position']]

/** The rule that derives some views. */
export interface Projection {
  name: string
  /** Raise it when the same rows would give other views. Each device then rebuilds them at launch. */
  version: number
  views: string[]
  /** The stream keeps current whatever has a row in this view. */
  retains?: string
  /**
   * The subjects that a change to a table makes stale, for each table that `derive` reads. Records and their unsent
   * changes need no entry: their declarations name the projection.
   */
  sources: { [Name in TableName]?: Source<RowOf<Name>> }
  derive(store: Store, account: string, subjects: string[]): Promise<Derived[]>
  /** For subjects that can have too many parts to derive whole at every change, as an event can have guests. */
  parts?: {
    /** The view that holds the parts. Those of its rows that a patch leaves out stay as they are. */
    view: string
    /** The part that a record bears on, if any. */
    of(uri: string, value: JsonObject | undefined): string | undefined
    /** A subject's rows once some parts have changed. Undefined has it derived whole. */
    patch(
      store: Store,
      account: string,
      subject: string,
      parts: string[],
    ): Promise<Omit<Derived, 'subject'>[] | undefined>
  }
}

export const sourcesOf = (projections: Projection[]): string[] => [
  ...new Set(['records', 'outbox', 'accounts', ...projections.flatMap(({ sources }) => Object.keys(sources))]),
]

const keyOf = ({ view, account, subject, position }: ViewRow): ViewKey => [view, account, subject, position]

/** An account's rows in a view, for one subject or for all. */
export const viewRows = (store: Store, view: string, account: string, ...subject: [subject?: string]) =>
  store.views.where(':id').between([view, account, ...subject], [view, account, ...subject, Dexie.maxKey])

/** Those whose subject is in someone's repository. */
export const viewRowsOf = (store: Store, view: string, account: string, did: string) =>
  store.views.where(':id').between([view, account, `at://${did}/`], [view, account, `at://${did}/\uffff`])

/** The changes to intents that a screen could show. The rest are the sender's own notes. */
export function shownChanges(changes: RowChange<Intent>[]): RowChange<Intent>[] {
  const notes = { attempts: 0, notBefore: 0, lastError: '', batch: 0, maybeSent: null }
  return changes.filter(({ before, after }) => !sameJson({ ...before, ...notes }, { ...after, ...notes }))
}

async function subjectsOfRecords(store: Store, { name, parts }: Projection, changes: Changes): Promise<Stale[]> {
  const { registry } = store.model
  const changesTo = <Name extends TableName>(table: Name) => (changes.get(table) ?? []) as RowChange<RowOf<Name>>[]
  const isProjected = ({ uri }: { uri: string }) => !!registry.of(uri)?.projections.includes(name)
  const intents = rowsIn(shownChanges(changesTo('outbox')))
    .filter((intent) => intent.kind === 'record')
    .filter(isProjected)
  // A delete does not say what its record was about.
  const deleted = await store.records.bulkGet(intents.filter(({ value }) => !value).map(({ uri }) => uri))
  return [...rowsIn(changesTo('records')).filter(isProjected), ...intents, ...deleted].flatMap((record) => {
    if (!record) return []
    const [uri, value] = [record.uri, record.value ?? undefined]
    const subjectOf = registry.of(uri)?.subject
    const [subject, part] = [subjectOf ? subjectOf(uri, value) : uri, parts?.of(uri, value)]
    return subject && part ? { subject, part } : (subject ?? [])
  })
}

/** With the parts of each that have changed. */
async function staleSubjects(
  store: Store,
  projection: Projection,
  changes: Changes,
): Promise<Map<string, Set<string>>> {
  const sources: Record<string, Source<never> | undefined> = projection.sources
  const found = await Promise.all([
    subjectsOfRecords(store, projection, changes),
    ...[...changes].map(
      async ([table, changed]) => (await sources[table]?.(changed as RowChange<never>[], store)) ?? [],
    ),
  ])
  const stale = new Map<string, Set<string>>()
  for (const each of found.flat()) {
    const { subject, part } = typeof each === 'string' ? { subject: each, part: undefined } : each
    const parts = stale.get(subject) ?? new Set()
    stale.set(subject, part ? parts.add(part) : parts)
  }
  return stale
}

/** Writes only the rows that differ, so a screen is not drawn again for nothing. */
async function replaceRows(store: Store, account: string, held: ViewRow[], derived: Derived[]): Promise<void> {
  const old = new Map(held.map((row) => [JSON.stringify(keyOf(row)), row]))
  const changed: ViewRow[] = []
  for (const each of derived) {
    const row = { ...each, account }
    const key = JSON.stringify(keyOf(row))
    if (!sameJson(row, old.get(key))) changed.push(row)
    old.delete(key)
  }
  if (old.size) await store.views.bulkDelete([...old.values()].map(keyOf))
  if (changed.length) await store.views.bulkPut(changed)
}

async function project(store: Store, projection: Projection, account: string, subjects: string[]): Promise<void> {
  const held = await Promise.all(subjects.map((subject) => store.views.where({ subject }).toArray()))
  const ours = held.flat().filter((row) => row.account === account && projection.views.includes(row.view))
  await replaceRows(store, account, ours, await projection.derive(store, account, subjects))
}

/** False if the subject has to be derived whole. */
async function patch(store: Store, { views, parts }: Projection, account: string, subject: string, changed: string[]) {
  const derived = parts && (await parts.patch(store, account, subject, changed))
  if (!derived) return false
  const patched = new Set(derived.filter(({ view }) => view === parts?.view).map(({ position }) => position))
  const keys = (await store.views.where({ subject }).primaryKeys()).filter(
    ([view, whose, , position]) =>
      whose === account && views.includes(view) && (view !== parts?.view || patched.has(position)),
  )
  const held = (await store.views.bulkGet(keys)).filter((row) => row !== undefined)
  await replaceRows(
    store,
    account,
    held,
    derived.map((row) => ({ ...row, subject })),
  )
  return true
}

async function projectAll(store: Store, accounts: string[], changes: Changes): Promise<void> {
  for (const projection of store.model.projections) {
    const stale = [...(await staleSubjects(store, projection, changes))]
    for (const account of accounts) {
      for (let start = 0; start < stale.length; start += SUBJECTS_AT_ONCE) {
        const left = stale
          .slice(start, start + SUBJECTS_AT_ONCE)
          .map(async ([subject, parts]) =>
            (await patch(store, projection, account, subject, [...parts])) ? [] : [subject],
          )
        const whole = (await Promise.all(left)).flat()
        if (whole.length) await project(store, projection, account, whole)
      }
    }
  }
}

/** Whom there are views for: the device's accounts, or the empty string while it has none. */
export async function viewersOf(store: Store): Promise<string[]> {
  const accounts = await store.accounts.toCollection().primaryKeys()
  return accounts.length ? accounts : ['']
}

/** Derives some accounts' views from scratch, as if every row had just been added. */
async function build(store: Store, accounts: string[]): Promise<void> {
  const changes: Changes = new Map()
  for (const name of sourcesOf(store.model.projections))
    changes.set(
      name,
      (await store.table<unknown>(name).toArray()).map((after) => ({ after })),
    )
  await projectAll(store, accounts, changes)
}

/** Brings the views up to date with a transaction's changes. `Store.write` calls it. */
export async function refreshViews(store: Store, changes: Changes): Promise<void> {
  const viewers = await viewersOf(store)
  const accounts = (changes.get('accounts') ?? []) as RowChange<AccountRow>[]
  const passing = rowsIn(accounts.filter(({ before, after }) => !before || !after)).map(({ did }) => did)
  if (!passing.length) return projectAll(store, viewers, changes)

  // Someone has signed in or out.
  const stayed = viewers.filter((viewer) => viewer && !passing.includes(viewer))
  const keys = await store.views.toCollection().primaryKeys()
  await store.views.bulkDelete(keys.filter(([, account]) => !stayed.includes(account)))
  await projectAll(store, stayed, changes)
  await build(
    store,
    viewers.filter((viewer) => !stayed.includes(viewer)),
  )
}

const versionOf = ({ model }: Store) => model.projections.map(({ name, version }) => `${name} ${version}`).join()

/** Drops every view and derives it again. */
export function rebuildViews(store: Store): Promise<void> {
  return store.write(['records', 'settings'], async () => {
    await store.views.clear()
    await build(store, await viewersOf(store))
    await store.setSetting('views', versionOf(store))
  })
}

export async function rebuildOutdatedViews(store: Store): Promise<void> {
  // Unlike a bare read, it has ended when it answers, as the search worker needs. See `holdingsOf`.
  const version = await store.transaction('r', 'settings', () => store.setting('views'))
  if (version !== versionOf(store)) await rebuildViews(store)
}
