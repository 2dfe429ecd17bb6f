import type { Subscription } from 'dexie'
import { useState } from 'react'
import { throttledLiveQuery } from '../../lib/live-query.ts'
import { nextTask } from '../browser/scheduling.ts'
import { Signal, useSignal } from './signal.ts'

const MAX_IDLE_QUERIES = 300

type Outcome = { value: unknown } | { error: unknown } | undefined

/** The queries that have been started and have not yet answered. */
const unanswered = new Set<Promise<void>>()

/** Has `liveQueriesDrawn` wait for an answer. Gives a way to say that it has come, or is no longer wanted. */
export function expectAnswer(): () => void {
  const { promise, resolve } = Promise.withResolvers<void>()
  unanswered.add(promise)
  return () => {
    unanswered.delete(promise)
    resolve()
  }
}

/** One live query, running while any component follows it. */
class LiveSignal extends Signal<Outcome> {
  readonly #read: () => Promise<unknown>
  #subscription?: Subscription
  #endWait?: () => void

  constructor(read: () => Promise<unknown>) {
    super(undefined)
    this.#read = read
  }

  get idle(): boolean {
    return !this.#subscription
  }

  protected override started(): void {
    this.#endWait = expectAnswer()
    const answer = (outcome: Outcome) => {
      this.set(outcome)
      this.#endWait?.()
    }
    this.#subscription = throttledLiveQuery(this.#read, {
      next: (value) => answer({ value }),
      error: (error: unknown) => answer({ error }),
    })
  }

  protected override stopped(): void {
    this.#subscription?.unsubscribe()
    this.#subscription = undefined
    this.#endWait?.()
  }
}

const queries = new Map<string, LiveSignal>()

function queryFor(key: string, read: () => Promise<unknown>): LiveSignal {
  const query = queries.get(key) ?? new LiveSignal(read)
  queries.delete(key)
  queries.set(key, query)
  for (const [oldKey, old] of queries) {
    if (queries.size <= MAX_IDLE_QUERIES) break
    if (old.idle && old !== query) queries.delete(oldKey)
  }
  return query
}

/**
 * Follows a query of the store; undefined until it first answers. `key` must name all that `read` depends on.
 * The last answer outlives the component, so Back draws the old screen at once and its scroll position can return.
 */
export function useLive<T>(key: unknown[], read: () => Promise<T>): T | undefined {
  const outcome = useSignal(queryFor(JSON.stringify(key), async () => await read()))
  if (outcome && 'error' in outcome) throw outcome.error
  return outcome?.value as T | undefined
}

/** Resolves once what is mounted has been drawn with the store's answers, those of the queries that they start too. */
export async function liveQueriesDrawn(): Promise<void> {
  do {
    await Promise.all(unanswered)
    await nextTask()
  } while (unanswered.size)
}

/** The last answer, for while a query's next page is being read. */
export function useLatest<T>(answer: T | undefined): T | undefined {
  const [latest, setLatest] = useState(answer)
  if (answer !== undefined && answer !== latest) setLatest(answer)
  return answer ?? latest
}
