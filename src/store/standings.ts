import { objectOf } from '../core/json.ts'
import { type EventStanding, type Role, type Standings, WATCHED_FOR } from '../core/notices/review.ts'
import { isOver } from '../core/records/event.ts'
import { timeOfRevision } from '../core/records/revisions.ts'
import { readInstant } from '../core/time/instants.ts'
import { calendarOf } from './calendar.ts'
import { type Circle, circleOf, hides } from './circle.ts'
import type { Store } from './database.ts'
import { guestBookOf } from './guest-book.ts'
import { isLive, prevailingRows } from './overlay.ts'
import type { ShownEvent } from './shown-event.ts'
import { unclaimedBadges } from './unclaimed-badges.ts'

/** An event that is only saved gives no role. */
function roleIn({ host, answer: { status } }: ShownEvent, account: string): Role | undefined {
  if (host === account) return 'hosting'
  return status === 'going' || status === 'interested' ? status : undefined
}

const rowsAbout = (store: Store, { uri }: ShownEvent) => store.records.where({ eventUri: uri }).toArray()

async function asHost(store: Store, shown: ShownEvent, circle: Circle): Promise<Partial<EventStanding>> {
  const guests = shown.guests.filter(({ did }) => did !== shown.host && !hides(circle, did))
  if (!guests.length) return {}
  const seenAt = new Map(prevailingRows(await rowsAbout(store, shown)).map((row) => [row.did, row.seenAt]))
  return { answers: guests.map(({ did, status }) => ({ did, status, at: seenAt.get(did) })) }
}

async function asGuest(store: Store, shown: ShownEvent, account: string): Promise<Partial<EventStanding>> {
  const { answer, subject, confirmation, value } = shown
  const seen = answer.pinnedCid !== undefined && answer.pinnedCid === subject?.cid
  if (confirmation) {
    // One that they have already claimed, here or elsewhere, is no news.
    if (answer.signed) return { seen, confirmation: { at: 0 } }
    const proof = (await rowsAbout(store, shown)).filter(isLive).find(({ recipient }) => recipient === account)
    return { seen, confirmation: { at: proof && timeOfRevision(proof.rev) } }
  }
  if (shown.confirmed) return { seen, confirmation: {} }
  const queue = value?.admission && answer.status === 'going' ? (await guestBookOf(store, shown)).guests : []
  return {
    seen,
    waitlisted: queue.some(({ did, standing }) => did === account && standing === 'waitlisted') || undefined,
  }
}

const basicsOf = ({ uri, card, removed, locked }: ShownEvent, role: Role): EventStanding => ({
  subject: uri,
  role,
  event: card,
  removed: removed && !locked,
})

/** How an account stands to its events and badges, by what the device shows. */
export function standingsOf(store: Store, account: string, now: number): Promise<Standings> {
  return store.read(async () => {
    const [calendar, circle, offers] = await Promise.all([
      calendarOf(store, account),
      circleOf(store, account),
      unclaimedBadges(store, account),
    ])
    const events: EventStanding[] = []
    for (const shown of calendar) {
      const role = roleIn(shown, account)
      if (!role || isOver(shown.event, now - WATCHED_FOR)) continue
      if (role === 'interested' && hides(circle, shown.host)) continue
      const more = role === 'hosting' ? await asHost(store, shown, circle) : await asGuest(store, shown, account)
      events.push({ ...basicsOf(shown, role), ...more })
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

/** The account's sealed events, of which the Worker knows nothing and so cannot remind them. */
export async function sealedStandingsOf(store: Store, account: string): Promise<EventStanding[]> {
  return (await calendarOf(store, account)).flatMap((shown) => {
    const role = roleIn(shown, account)
    return role && shown.event.sealed ? basicsOf(shown, role) : []
  })
}
