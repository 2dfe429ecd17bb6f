import type { Occurrence } from '../../domain/ical/occurrence.ts'
import { DAY } from '../../lib/time/instants.ts'
import { endOf } from '../../lib/time/schedule.ts'
import { findConnection, type ListedCalendar } from '../../store/connection/connections.ts'
import { mirrorsOf, putMirror } from '../../store/connection/mirrors.ts'
import { carryEntries } from '../../store/subscription/commands.ts'
import { resumed, type Run } from './run.ts'

const SHOWN_AHEAD = 365 * DAY

/** Brings a calendar's mirror up to date. An event that was published from an entry follows it, if the host wants that. */
export async function readIn(run: Run, calendar: ListedCalendar): Promise<void> {
  const {
    network: { store, now },
    key,
    api,
    context,
  } = run
  const known = (await mirrorsOf(store, key)).find(({ mirror }) => mirror.calendarId === calendar.id)
  const { begunAt, ...since } = resumed(known?.mirror, SHOWN_AHEAD, now())
  const { items, cursor, isWhole } = await api.entries({ ...since, calendarId: calendar.id })
  const isUntouched = ({ remote }: Occurrence) => !!remote && !items.has(remote.id) && !items.has(remote.seriesId ?? '')
  const isInPeriod = (entry: Occurrence) => entry.startsAt < since.period.to && (endOf(entry) ?? 0) > since.period.from
  const entries = [...(isWhole ? [] : (known?.entries ?? []).filter(isUntouched)), ...items.values()].filter(
    (entry) => entry !== undefined,
  )
  // The cursor is stored with all that its changes lead to.
  run.takenBack += await store.write(['connections', 'feedEntries', 'outbox', 'settings'], async () => {
    const changed = await putMirror(store, key, calendar, { cursor, begunAt }, entries.filter(isInPeriod), now())
    if (!changed.length || !(await findConnection(store, ...key))?.takesBack) return 0
    return carryEntries(
      store,
      key[0],
      changed.filter(({ cancelled }) => !cancelled),
      context,
      now(),
    )
  })
}
