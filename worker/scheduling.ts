import { XrpcError } from '../src/atproto/xrpc.ts'
import { HOUR, MINUTE } from '../src/lib/time/instants.ts'

/** Cloudflare's free plan allows an invocation 50 calls to D1 and 50 outside requests. The rest is slack. */
export const CALLS_PER_INVOCATION = 40

/** How long to wait after a number of failures in a row. */
export const backoff = (failures: number, first: number, longest: number): number =>
  Math.min(first * 2 ** (failures - 1), longest)

/** How long the server behind an error asked to be left alone, within reason. */
export const requestedWait = (error: unknown): number =>
  error instanceof XrpcError ? Math.min(error.retryAfter ?? 0, 6 * HOUR) : 0

/** Makes sure that a Durable Object's alarm rings no later than `time`. */
export async function ringBy(storage: DurableObjectStorage, time: number): Promise<void> {
  const set = await storage.getAlarm()
  const lost = set !== null && set < Date.now() - MINUTE
  if (set === null || lost || time < set) await storage.setAlarm(time)
}
