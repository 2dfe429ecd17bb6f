import type { Subscription } from 'dexie'
import { useState } from 'react'
import { throttledLiveQuery } from '../../lib/live-query.ts'
import { Signal, useSignal } from './signal.ts'

const MAX_IDLE_QUERIES = 300

type Outcome = { value: unknown } | { error: unknown } | undefined

/** One live query, running while any component follows it. */
class LiveSignal extends Signal<Outcome> {
  readonly #read: () => Promise<unknown>
  #subscription?: Subscription

  constructor(read: () => Promise<unknown>) {
    super(undefined)
    this.#read = read
  }

  get idle(): boolean {
    return !this.#subscription
  }

  protected override started(): void {
    this.#subscription = throttledLiveQuery(this.#read, {
      next: (value) => this.set({ value }),
      error: (error: unknown) => this.set({ error }),
    })
  }

  protected override stopped(): void {
    this.#subscription?.unsubscribe()
    this.#subscription = undefined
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

/** The last answer, for while a query's next page is being read. */
export function useLatest<T>(answer: T | undefined): T | undefined {
  const [latest, setLatest] = useState(answer)
  if (answer !== undefined && answer !== latest) setLatest(answer)
  return answer ?? latest
}
