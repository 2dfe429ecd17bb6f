import { proxy, type Remote, wrap } from 'comlink'
import { startTransition, useEffect, useRef, useState } from 'react'
import type { Findings, Search } from '../../../domain/discover/finder.ts'
import { type SearchApi, searchWorker } from '../../../services/search/index.ts'
import { Signal, useSignal } from '../../../ui/state/signal.ts'
import { expectAnswer } from '../../../ui/state/use-live.ts'

let remote: Remote<SearchApi> | undefined

export function searcher(): Remote<SearchApi> {
  remote ??= wrap<SearchApi>(searchWorker())
  return remote
}

/** Counts the store's changes while Discover is open. */
class Edition extends Signal<{ count: number; error?: unknown }> {
  protected override started(): void {
    void searcher().watch(proxy((error) => this.set({ count: this.get().count + 1, error })))
  }

  protected override stopped(): void {
    void searcher().rest()
  }
}

const edition = new Edition({ count: 0 })
const lastAnswers = new Map<string, unknown>()

const whole = (input: unknown) => input

/**
 * The worker's answer to a question, asked again when `input` or the store changes. Until then the previous answer
 * stays, also across screens, so that the list never flashes empty. Nothing is asked while `input` is undefined.
 * An answer is drawn at once if the part of `input` that someone is waiting on has changed, and otherwise in slices.
 */
export function useSearcher<Input, Output>(
  name: string,
  input: Input | undefined,
  ask: (api: Remote<SearchApi>, input: Input) => Promise<Output>,
  awaitedPart: (input: Input) => unknown = whole,
): Output | undefined {
  const { count, error } = useSignal(edition)
  const [answer, setAnswer] = useState(lastAnswers.get(name) as Output | undefined)
  const question = JSON.stringify(input) as string | undefined
  const awaited = input && JSON.stringify(awaitedPart(input))
  const answered = useRef<unknown>(undefined)
  useEffect(() => {
    if (!question) return undefined
    let wanted = true
    void ask(searcher(), JSON.parse(question) as Input).then((fresh) => {
      lastAnswers.set(name, fresh)
      if (!wanted) return
      if (answered.current === awaited) startTransition(() => setAnswer(fresh))
      else setAnswer(fresh)
      answered.current = awaited
    })
    return () => {
      wanted = false
    }
  }, [name, ask, question, awaited, count])
  const isUnanswered = !!question && answer === undefined
  useEffect(() => (isUnanswered ? expectAnswer() : undefined), [isUnanswered])
  if (error) throw new Error('The events on this device could not be read', { cause: error })
  return answer
}

export interface SearchResult {
  search: Search
  findings: Findings
}

const find = async (api: Remote<SearchApi>, search: Search): Promise<SearchResult> => ({
  search,
  findings: await api.find(search),
})

export const useFindings = (search: Search | undefined, name = 'findings'): SearchResult | undefined =>
  useSearcher(name, search, find, ({ filters, only, town }) => [filters, only, town])
