export type AttestReason =
  | 'record-invalid'
  | 'key-invalid'
  | 'key-not-exportable'
  | 'history-broken'
  | 'passphrase-short'
  | 'passphrase-wrong'
  | 'backup-invalid'
  | 'backup-newer'
  | 'offer-invalid'
  | 'offer-newer'
  | 'offer-too-large'
  | 'offer-not-yours'
  | 'badge-name-missing'
  | 'badge-invalid'

/** Input that cannot be used. The app translates `reason`; the message is for logs and the command line. */
export class AttestError extends Error {
  override readonly name = 'AttestError'
  readonly reason: AttestReason

  constructor(reason: AttestReason, message: string, options?: ErrorOptions) {
    super(options?.cause instanceof Error ? `${message}: ${options.cause.message}` : message, options)
    this.reason = reason
  }
}
