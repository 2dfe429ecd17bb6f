import { XrpcError } from '../../atproto/xrpc.ts'
import { InvalidRecordError } from '../../domain/editing/validate.ts'
import { DAY, MINUTE } from '../../lib/time/instants.ts'
import type { Problem, RefusalReason } from '../../store/engine/intents.ts'

/** The account must sign in again before anything more can be sent. */
export class SignInEndedError extends Error {
  override readonly name = 'SignInEndedError'
}

/** An intent cannot go on without the person. */
export class StuckError extends Error {
  override readonly name = 'StuckError'
  readonly problem: Problem

  constructor(problem: Problem) {
    super(`The change needs attention: ${problem.kind}`)
    this.problem = problem
  }
}

export const refusal = (reason: RefusalReason, detail: string): StuckError =>
  new StuckError({ kind: 'refused', reason, detail })

export type Failure =
  | { kind: 'stuck'; problem: Problem }
  | { kind: 'signInEnded' }
  | { kind: 'rateLimited'; wait: number }
  /** The server failed on this intent; others may still get through. */
  | { kind: 'serverError' }
  | { kind: 'unreachable' }

const refused = (reason: RefusalReason, detail: string): Failure => ({
  kind: 'stuck',
  problem: { kind: 'refused', reason, detail },
})

function refusalReason({ status, code, message }: XrpcError): RefusalReason {
  if (code === 'ScopeMissingError' || code === 'InsufficientScope') return 'permissionMissing'
  if (code === 'TooManyInvitations') return 'tooManyInvitations'
  if (status === 413 || code === 'BlobTooLarge' || code === 'PayloadTooLarge') return 'tooLarge'
  if (code === 'BlobNotFound' || message.includes('Could not find blob')) return 'pictureMissing'
  if (status === 403 || /^(Account|Repo)(Takedown|Takendown|Deactivated|Suspended)$/.test(code ?? ''))
    return 'forbidden'
  return code === 'InvalidRequest' || code === 'InvalidRecord' ? 'invalid' : 'other'
}

/** Only a definite "no" stops an intent. Whatever is not understood is tried again. */
export function classify(error: unknown): Failure {
  if (error instanceof StuckError) return { kind: 'stuck', problem: error.problem }
  if (error instanceof InvalidRecordError) return refused('invalid', error.message)
  if (error instanceof SignInEndedError) return { kind: 'signInEnded' }
  if (!(error instanceof XrpcError)) return { kind: 'unreachable' }
  if (error.status === 429) return { kind: 'rateLimited', wait: Math.min(error.retryAfter ?? MINUTE, DAY) }
  const reason = refusalReason(error)
  // A 401 that leaves the session alive was a refresh that did not get through.
  const passing = error.status >= 500 || error.status === 408 || error.code === 'InvalidSwap' || error.status === 401
  return passing && reason !== 'forbidden' && reason !== 'permissionMissing'
    ? { kind: 'serverError' }
    : refused(reason, error.message)
}
