import { Dexie, liveQuery, type Subscription } from 'dexie'
import { pause } from './time/pause.ts'

/** So many runs in a row mean a sync, since no one action of the person's writes that often. */
const BURST = 3

interface Observer<T> {
  next: (answer: T) => void
  error?: (error: unknown) => void
}

/**
 * A live query that runs once at a time. Dexie alone starts one for every write, and a sync then waits behind reads
 * whose answers are thrown away. In a burst of writes, each run rests for `rest` times as long as it took.
 */
export function throttledLiveQuery<T>(read: () => Promise<T>, { next, error }: Observer<T>, rest = 1): Subscription {
  let latest = 0
  let streak = 0
  let busy: Promise<unknown> | undefined
  return liveQuery(async () => {
    const turn = ++latest
    streak = busy ? streak : 0
    // Only through its own kind of promise does Dexie go on noting what is read.
    if (busy) await Dexie.Promise.resolve(busy)
    if (turn !== latest) return undefined

    const { promise, resolve: release } = Promise.withResolvers<void>()
    const finished = (busy = promise)
    const began = performance.now()
    try {
      return { answer: await read() }
    } finally {
      const resting = ++streak >= BURST ? pause((performance.now() - began) * rest) : Promise.resolve()
      void resting.then(() => {
        if (busy === finished) busy = undefined
        return release()
      })
    }
  }).subscribe({ next: (run) => run && next(run.answer), error })
}
