import { liveQuery } from 'dexie'
import { logError, logged } from '../lib/error-log.ts'
import { throttledLiveQuery } from '../lib/live-query.ts'

/** Nothing on screen waits for these queries, so in a sync they take little of the time. */
const REST = 4

/** Calls `react` at the start and whenever the query's answer changes, in this tab or another. */
export function whenChanged(read: () => Promise<unknown>, react: () => void): void {
  let last: string | undefined
  const next = (answer: string) => {
    if (answer !== last) react()
    last = answer
  }
  throttledLiveQuery(async () => JSON.stringify(await read()), { next, error: logged('watch the store') }, REST)
}

/** Calls `start` the first time that the query's answer is truthy, for code that many never need. Gives a way out. */
export function onceNeeded(isNeeded: () => Promise<unknown>, start: () => Promise<void>): () => void {
  const watching = liveQuery(async () => await isNeeded()).subscribe((needed) => {
    if (!needed) return
    watching.unsubscribe()
    // Its code may be out of reach on a first visit with a poor signal.
    start().catch((error: unknown) => {
      logError('start a background job', error)
      addEventListener('online', () => onceNeeded(isNeeded, start), { once: true })
    })
  })
  return () => watching.unsubscribe()
}

/** Calls `react` when the signal or the person returns. */
export function whenBack(react: () => void): void {
  addEventListener('online', react)
  document.addEventListener('visibilitychange', () => document.hidden || react())
}
