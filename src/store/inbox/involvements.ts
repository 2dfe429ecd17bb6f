import { readFacets } from '../../domain/event/description.ts'
import { can } from '../../domain/event/permissions.ts'
import { isAnnouncement } from '../../domain/note/note.ts'
import {
  type Involvement,
  type Involvements,
  type NoteForReader,
  type Role,
  WATCHED_FOR,
} from '../../domain/notices/review.ts'
import { ownSeries } from '../../domain/notices/series.ts'
import { SEALED_EVENT } from '../../domain/records/nsids.ts'
import { timeOfRevision } from '../../domain/records/revisions.ts'
import { objectOf } from '../../lib/json.ts'
import { readInstant } from '../../lib/time/instants.ts'
import { unclaimedBadges } from '../badge/unclaimed-badges.ts'
import type { Store } from '../engine/database.ts'
import { exists, isLive } from '../engine/records.ts'
import { copiesAndAnswersBy, copiesOfEvent } from '../event/event-rows.ts'
import type { EventView } from '../event/event-view.ts'
import type { ShownEvent } from '../event/shown-event.ts'
import { calendarOf } from '../event/views.ts'
import { storedLines } from '../guests/guest-packs.ts'
import { hasNotes, type ShownNote, threadOf } from '../note/thread.ts'
import { eventRow, prevailingRows } from '../outbox/overlay.ts'
import { socialGraphOf, hides } from '../people/social-graph.ts'

const NOTES_REVIEWED = 100

function roleIn(shown: ShownEvent, account: string): Role | undefined {
  const { status } = shown.answer
  if (can(account, 'edit', shown)) return 'hosting'
  if (status === 'notgoing') return undefined
  return status ?? (shown.saved ? 'saved' : undefined)
}

async function asHost(store: Store, shown: EventView): Promise<Partial<Involvement>> {
  const lines = shown.answered ? await storedLines(store, shown) : []
  const answers = lines.flatMap(({ did, status, seenAt, hidden }) =>
    status && !hidden && !can(did, 'host', shown) ? { did, status, at: seenAt } : [],
  )
  return answers.length ? { answers: answers.toSorted((a, b) => (a.at ?? 0) - (b.at ?? 0)) } : {}
}

/** An answer from another device can arrive ahead of the version that it answers. */
async function versionOf(store: Store, shown: ShownEvent, account: string): Promise<Involvement['version']> {
  const { answer, subject } = shown
  if (!answer.pinnedCid || !subject) return undefined
  if (answer.pinnedCid === subject.cid) return 'answered'
  const rows = await copiesAndAnswersBy(store, shown.uri, account)
  const answeredAt = prevailingRows(rows).find(({ did }) => did === account)?.createdAt ?? 0
  return (timeOfRevision(eventRow(rows)?.rev ?? '') ?? 0) < answeredAt ? 'earlier' : undefined
}

/** Its public record has gone, and the sealed one has not been opened, or not yet. */
const isSealedAway = async (store: Store, shown: ShownEvent): Promise<boolean> =>
  shown.removed && (await copiesOfEvent(store, shown.uri)).some((row) => row.collection === SEALED_EVENT && exists(row))

async function asGuest(store: Store, shown: EventView, account: string): Promise<Partial<Involvement>> {
  const { answer, confirmation, admission } = shown
  if (confirmation) {
    // One that they have already claimed, here or elsewhere, is no news.
    if (answer.signed) return { confirmation: { at: 0 } }
    const proof = (await store.records.where({ recipient: account }).toArray())
      .filter(isLive)
      .find(({ eventUri }) => eventUri === shown.uri)
    return { confirmation: { at: proof && timeOfRevision(proof.rev) } }
  }
  if (shown.confirmed) return { confirmation: {} }
  return { waitlisted: admission?.standing === 'waitlisted' || undefined }
}

/** Other people's notes that are meant for the viewer. */
async function notesFor(store: Store, shown: EventView): Promise<NoteForReader[]> {
  const { uri, viewer } = shown
  if (!(await hasNotes(store, uri))) return []
  const thread = await threadOf(store, uri, viewer, { limit: NOTES_REVIEWED })
  const kindOf = (note: ShownNote, root: ShownNote): NoteForReader['kind'] | undefined => {
    if (isAnnouncement(note, shown)) return 'announced'
    if (readFacets(note.value).some(({ did }) => did === viewer)) return 'mentioned'
    if (root.author === viewer) return 'replied'
    return can(viewer, 'announce', shown) ? 'commented' : undefined
  }
  return [...thread.announcements, ...thread.comments].flatMap((root) =>
    [root, ...root.replies].flatMap((note) => {
      const { id, author, text, at, isHidden, restriction } = note
      const kind = author !== viewer && !isHidden && !restriction.isWarned && kindOf(note, root)
      return kind ? { id, author, text, at, kind } : []
    }),
  )
}

const basicsOf = ({ uri, card, event, removed }: ShownEvent, role: Role): Involvement => ({
  subject: uri,
  role,
  event: card,
  series: ownSeries(uri, event.series?.uri),
  removed,
})

/** How an account stands to its events and badges, by what the device shows. */
export function involvementsOf(store: Store, account: string, now: number): Promise<Involvements> {
  return store.read(['records', 'settings'], async () => {
    const [calendar, graph, offers] = await Promise.all([
      calendarOf(store, account, { from: now - WATCHED_FOR }),
      socialGraphOf(store, account),
      unclaimedBadges(store, account),
    ])
    const events: Involvement[] = []
    for (const shown of calendar) {
      const role = roleIn(shown, account)
      if (!role || ((role === 'interested' || role === 'saved') && hides(graph, shown.host))) continue
      const more =
        role === 'hosting'
          ? await asHost(store, shown)
          : { ...(await asGuest(store, shown, account)), version: await versionOf(store, shown, account) }
      const sealed = await isSealedAway(store, shown)
      events.push({
        ...basicsOf(shown, role),
        ...more,
        notes: await notesFor(store, shown),
        ...(sealed && { sealed, removed: false }),
      })
    }
    const badges = offers
      .filter(({ valid, declined, handed }) => valid && !declined && !handed)
      .map(({ subjectUri, offer }) => ({
        subject: subjectUri,
        from: offer.subject.host,
        at: readInstant(objectOf(offer.record).issued),
      }))
    return { events, badges }
  })
}

/** The account's sealed and saved events, of which the Worker knows nothing and so cannot remind them. */
export async function privateInvolvementsOf(store: Store, account: string): Promise<Involvement[]> {
  return (await calendarOf(store, account)).flatMap((shown) => {
    const role = roleIn(shown, account)
    return role && (shown.event.sealed || role === 'saved') ? basicsOf(shown, role) : []
  })
}
