// In workerd the timer of `AbortSignal.timeout` cannot be cancelled, and a Durable Object is billed while it has one.

export interface TimeLimit {
  /** Aborts with a `TimeoutError` when the time is up. */
  signal: AbortSignal
  lift: () => void
}

/** For work that outlives its caller, such as a body that another will read. Otherwise use `withTimeLimit`. */
export function startTimeLimit(milliseconds: number): TimeLimit {
  const controller = new AbortController()
  const timer = setTimeout(() => controller.abort(new DOMException('The time ran out', 'TimeoutError')), milliseconds)
  return { signal: controller.signal, lift: () => clearTimeout(timer) }
}

/** Gives `work` a signal that aborts when the time is up, and leaves no timer once the work has ended. */
export async function withTimeLimit<T>(milliseconds: number, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const { signal, lift } = startTimeLimit(milliseconds)
  try {
    return await work(signal)
  } finally {
    lift()
  }
}
