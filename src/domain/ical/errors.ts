export type CalendarReason =
  'file-empty' | 'file-too-large' | 'file-not-calendar' | 'too-many-occurrences' | 'encoding-wrong' | 'option-invalid'

/** A file that cannot be read at all. `reason` is stable, for translation. */
export class CalendarError extends Error {
  override readonly name = 'CalendarError'
  readonly reason: CalendarReason

  constructor(reason: CalendarReason, message: string) {
    super(message)
    this.reason = reason
  }
}

export type SkipReason =
  | 'cut-short'
  | 'start-missing'
  | 'start-unreadable'
  | 'end-unreadable'
  | 'dates-unreadable'
  | 'recurrence-id-unreadable'
  | 'rule-unreadable'
  | 'repeats-too-often'
  | 'uid-reused'
  | 'zone-unknown'

/** What spoils one event and leaves the rest of the file readable. `detail` is the value at fault. */
export class EventFault extends Error {
  override readonly name = 'EventFault'
  readonly reason: SkipReason
  readonly detail: string | undefined

  constructor(reason: SkipReason, detail?: string) {
    super(reason)
    this.reason = reason
    this.detail = detail
  }
}
