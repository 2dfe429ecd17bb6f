import type { Copy, CopyDraft, FoundCopy } from '../../domain/connection/copies.ts'
import type { Occurrence, Period } from '../../domain/ical/occurrence.ts'
import type { ListedCalendar } from '../../store/connection/connections.ts'

export const CALENDAR_NAME = 'Muster'

export interface RemoteCalendar extends ListedCalendar {
  isMusters: boolean
  /** Of the account's main calendar: the account's address. */
  owner?: string
}

export interface Changes<Item> {
  /** By the provider's ID, with nothing for one that has gone. */
  items: Map<string, Item | undefined>
  cursor?: string
  /** The reading began afresh, so whatever it does not name has gone. */
  isWhole: boolean
}

export interface Since {
  calendarId: string
  cursor?: string
  /** It is fixed when a reading begins. */
  period: Period
}

/** What syncing asks of a provider. A write to a copy that has changed since it was read fails with a 412. */
export interface CalendarApi {
  calendars(): Promise<RemoteCalendar[]>
  addCalendar(): Promise<void>
  removeCalendar(id: string): Promise<void>
  entries(since: Since): Promise<Changes<Occurrence>>
  /** Those of `known` that are as they were may be left out. */
  copies(since: Since, known: Copy[]): Promise<Changes<FoundCopy>>
  /** Doing it twice, or from two devices, adds one. */
  add(calendarId: string, draft: CopyDraft): Promise<FoundCopy | undefined>
  update(calendarId: string, copy: Copy, draft: CopyDraft): Promise<FoundCopy | undefined>
  remove(calendarId: string, copy: Copy): Promise<void>
}
