export type TicketReason =
  | 'file-empty'
  | 'file-too-large'
  | 'file-not-text'
  | 'file-no-header'
  | 'file-broken-quotes'
  | 'answer-invalid'
  | 'rule-too-large'
  | 'rule-too-deep'
  | 'rule-unknown-operator'
  | 'rule-unknown-fact'
  | 'rule-malformed'
  | 'rule-gives-nothing'
  | 'rule-blank-answer'
  | 'rule-bad-subject'
  | 'rule-bad-extra'

/** A file or rule that cannot be used. The app translates `reason`, and can quote `detail`: the part at fault. */
export class TicketError extends Error {
  override readonly name = 'TicketError'
  readonly reason: TicketReason
  readonly detail: string | undefined

  constructor(reason: TicketReason, message: string, detail?: string) {
    super(detail === undefined ? message : `${message}: ${detail}`)
    this.reason = reason
    this.detail = detail
  }
}
