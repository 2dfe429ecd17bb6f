import { once } from 'node:events'

/** Starts something and keeps it running until a stop signal, which also cancels a start that is under way. */
export async function runUntilStopped(
  start: (signal: AbortSignal) => Promise<{ stop(): Promise<void> }>,
): Promise<void> {
  const stopping = new AbortController()
  const stopRequested = once(stopping.signal, 'abort')
  // Kept for repeats: under npm, one Ctrl+C arrives both from the terminal and from npm.
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(name, () => stopping.abort())

  const running = await start(stopping.signal).catch((error: unknown) => {
    if (!stopping.signal.aborted) throw error
  })
  await stopRequested
  await running?.stop()
}
