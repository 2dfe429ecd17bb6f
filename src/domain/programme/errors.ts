export type ProgrammeReason = 'no-header' | 'not-a-schedule' | 'xml' | 'too-many-talks' | 'too-many-rooms' | 'sealed'

/** A file or change that cannot be a programme. The app translates `reason`. */
export class ProgrammeError extends Error {
  override readonly name = 'ProgrammeError'
  readonly reason: ProgrammeReason

  constructor(reason: ProgrammeReason, message: string) {
    super(message)
    this.reason = reason
  }
}
