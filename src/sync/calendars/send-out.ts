import { type Copy, type CopyDraft, copyOf, digestsOf, type FoundCopy } from '../../domain/connection/copies.ts'
import { planSync, SENT_AHEAD, type Step } from '../../domain/connection/plan.ts'
import { takenBack } from '../../domain/connection/take-back.ts'
import { logError } from '../../lib/error-log.ts'
import { sameJson } from '../../lib/json.ts'
import { changeConnection, type ConnectionRow, findConnection } from '../../store/connection/connections.ts'
import { standingsOf } from '../../store/connection/standings.ts'
import { saveEvent } from '../../store/event/save-event.ts'
import { writeWithEviction } from '../../store/quota/quota.ts'
import { reconcile } from '../catch-up/reconcile.ts'
import type { RemoteCalendar } from './calendar-api.ts'
import { hasStatus } from './requests.ts'
import { resumed, type Run } from './run.ts'

/** The device could not make sure that it has what the person's other devices have done. */
export class BehindError extends Error {
  override readonly name = 'BehindError'
}

type Own = NonNullable<ConnectionRow['own']>

const mustersAmong = (calendars: RemoteCalendar[]) =>
  calendars
    .filter(({ isMusters }) => isMusters)
    .map(({ id }) => id)
    .toSorted()

/** The ID of the "Muster" calendar, which is made if there has never been one. Undefined if the person has deleted it. */
async function ownCalendar(
  { api, network }: Run,
  listed: RemoteCalendar[],
  last: Own | undefined,
): Promise<string | undefined> {
  if (!mustersAmong(listed).length) {
    if (last) return listed.find(({ id }) => id === last.id)?.id
    await api.addCalendar()
  }
  // Two devices may each have made one at the same moment. Both keep the same one.
  const [kept, ...doubles] = mustersAmong(mustersAmong(listed).length ? listed : await api.calendars())
  for (const calendarId of doubles) {
    const { items } = await api.copies({ calendarId, period: resumed(undefined, SENT_AHEAD, network.now()).period }, [])
    if ([...items.values()].every((found) => !found || found.stamp)) await api.removeCalendar(calendarId)
  }
  return kept
}

async function readCopies({ api, network: { store, now }, key }: Run, id: string, last: Own | undefined) {
  const before = last?.id === id ? last : undefined
  const known = new Map(before?.copies.map((copy) => [copy.id, copy]))
  const { begunAt, ...since } = resumed(before, SENT_AHEAD, now())
  const { items, cursor, isWhole } = await api.copies({ ...since, calendarId: id }, [...known.values()])
  const copies = [
    ...(isWhole ? [] : [...known.values()].filter((copy) => !items.has(copy.id))),
    ...[...items.values()].flatMap((found) => {
      const same = found && known.get(found.id)
      return (same?.etag === found?.etag ? same : found && copyOf(found, key[0])) ?? []
    }),
  ]
  const present = new Set(copies.map(({ stamp }) => stamp.uri))
  await changeConnection(store, key, ({ missing }) => ({
    own: { id, cursor, begunAt, copies },
    missing: [...new Set([...missing, ...[...known.values()].map(({ stamp }) => stamp.uri)])].filter(
      (uri) => !present.has(uri),
    ),
  }))
}

/** What is still to do, going by what the device last read there. It asks nobody. */
export async function stepsOf({
  network: { store, now, index },
  key,
  context,
}: Omit<Run, 'api' | 'takenBack'>): Promise<Step[]> {
  const row = await findConnection(store, ...key)
  if (!row?.sends) return []
  const copies = row.own?.copies ?? []
  const events = await standingsOf(
    store,
    row.account,
    copies.map(({ stamp }) => stamp.uri),
    now(),
  )
  return planSync(events, copies, row, { origin: index.origin, labels: context.labels, now: now() })
}

/** A copy that another device has added must not be taken for one that the person has withdrawn from. */
async function catchUpFor({ network, key: [account] }: Run, steps: Step[]): Promise<void> {
  try {
    await reconcile(network, account)
    if (steps.some((step) => step.kind === 'remove' && step.copy.stamp.discreet))
      await (await import('../session/vault.ts')).fetchDiscreet(network, account)
  } catch (cause) {
    throw new BehindError('The account could not be caught up on', { cause })
  }
}

function replaceCopy({ network: { store }, key }: Run, id: string | undefined, next: Copy | undefined) {
  return changeConnection(store, key, ({ own }) => ({
    own: own && {
      ...own,
      copies: [...own.copies.filter((copy) => copy.id !== id && copy.id !== next?.id), ...(next ? [next] : [])],
    },
  }))
}

/** If the provider has reworded what was written, the stamp takes its wording, lest that pass for someone's edit. */
async function write(run: Run, calendarId: string, draft: CopyDraft, over?: Copy): Promise<void> {
  const {
    api,
    key: [account],
  } = run
  const read = (found: FoundCopy | undefined) => found && copyOf(found, account)
  const copy = read(await (over ? api.update(calendarId, over, draft) : api.add(calendarId, draft)))
  const stamp = copy?.edited && sameJson(copy.stamp, draft.stamp) && { ...draft.stamp, as: digestsOf(copy.edited) }
  await replaceCopy(run, over?.id, stamp ? read(await api.update(calendarId, copy, { ...draft, stamp })) : copy)
}

async function take(run: Run, calendarId: string, step: Step): Promise<void> {
  const {
    api,
    network: { store, now, index },
    key: [account],
  } = run
  if (step.kind === 'create') await write(run, calendarId, step.draft)
  else if (step.kind === 'update') await write(run, calendarId, step.draft, step.copy)
  else if (step.kind === 'remove')
    await api.remove(calendarId, step.copy).then(() => replaceCopy(run, step.copy.id, undefined))
  else if (step.kind === 'takeBack') {
    const edit = takenBack(step.copy, step.record, index.origin, run.context)
    await writeWithEviction(store, ['outbox', 'connections', 'feedEntries'], async () => {
      if (!(await replaceCopy(run, step.copy.id, { ...step.copy, isTaken: true })) || !edit) return
      await saveEvent(
        store,
        { account, value: edit.value, editing: { eventUri: step.copy.stamp.uri, base: edit.base } },
        now(),
      )
    })
    if (edit) run.takenBack++
  }
}

/** Makes the "Muster" calendar there hold what the person hosts and goes to, and takes back what they changed in it. */
export async function sendOut(run: Run, row: ConnectionRow, listed: RemoteCalendar[]): Promise<void> {
  const {
    network: { store },
    key,
  } = run
  const calendarId = await ownCalendar(run, listed, row.own)
  if (!calendarId) {
    if (row.own) await changeConnection(store, key, { sends: false, wasDeleted: true, own: undefined, missing: [] })
    return
  }
  await readCopies(run, calendarId, row.own)
  let steps = await stepsOf(run)
  if (steps.some(({ kind }) => kind !== 'ask')) {
    await catchUpFor(run, steps)
    steps = await stepsOf(run)
  }
  const refused: string[] = []
  let isDone = true
  for (const step of steps) {
    // The person may have disconnected, or changed their mind, since this was planned.
    const latest = await findConnection(store, ...key)
    if (!latest?.sends || latest.sendsPrivate !== row.sendsPrivate) return
    try {
      await take(run, calendarId, step)
    } catch (error) {
      if (!hasStatus(error, 400, 404, 409, 410, 412, 413)) throw error
      isDone = false
      // Otherwise it has changed there since it was read, and the next reading says how.
      if (!hasStatus(error, 400, 413) || !('draft' in step)) continue
      logError('send an event to a calendar', error)
      refused.push(step.draft.name)
    }
  }
  const asked = steps.flatMap((step) => (step.kind === 'ask' ? step.uri : []))
  await changeConnection(store, key, ({ missing, recallsPrivate }) => ({
    refused,
    missing: missing.filter((uri) => asked.includes(uri)),
    recallsPrivate: recallsPrivate && !(row.recallsPrivate && isDone),
  }))
}
