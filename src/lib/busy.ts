// A server that has had too many requests says so with a 429, and how long to wait.
import { logError } from './error-log.ts'
import { objectOf } from './json.ts'
import { MINUTE, SECOND } from './time/instants.ts'

/** How often something that a person is waiting for is tried again. */
export const MAX_WAITS = 10
const LONGEST_WAIT = 5 * MINUTE
/** A room full of phones is told the same time, and must not all come back in the same instant. */
const SPREAD = 10 * SECOND

/** The waits that were asked for, by an error or by those that it stands for. */
function waitsIn(error: unknown): number[] {
  const { status, retryAfter } = objectOf(error)
  if (status === 429) return [typeof retryAfter === 'number' ? retryAfter : MINUTE]
  if (error instanceof AggregateError) return error.errors.flatMap(waitsIn)
  return error instanceof Error ? waitsIn(error.cause) : []
}

export const isBusy = (error: unknown): boolean => waitsIn(error).length > 0

/** How long to wait before trying again. Undefined if no server asked for that. */
export const waitAfter = (error: unknown): number | undefined =>
  isBusy(error) ? Math.min(Math.max(...waitsIn(error)), LONGEST_WAIT) + Math.random() * SPREAD : undefined

/** For `catch`, where the work can go on without what failed, unless it only has to wait. */
export const unlessBusy = (task: string) => (error: unknown) => {
  if (isBusy(error)) throw error
  return logError(task, error)
}
