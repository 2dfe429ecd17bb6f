// Runs in the page before the app does.
{
  /** Results that have not changed this long after their answer came are not going to. */
  const NO_CHANGE_AFTER = 80

  const tasks: PerformanceEntry[] = []
  new PerformanceObserver((list) => tasks.push(...list.getEntries())).observe({ type: 'longtask' })

  const painted = () =>
    new Promise<number>((resolve) => requestAnimationFrame(() => setTimeout(() => resolve(performance.now()))))
  const textOf = (selector: string) =>
    [...document.querySelectorAll(selector)].map(({ textContent }) => textContent).join()
  const results = () => textOf('h2[aria-live], article h3')

  const paintedWhen = (holds: () => boolean) =>
    new Promise<number>((resolve) => {
      const observer = new MutationObserver(() => {
        if (!holds()) return
        observer.disconnect()
        resolve(painted())
      })
      observer.observe(document, { childList: true, subtree: true, characterData: true })
    })

  const bench = {
    firstRow: paintedWhen(() => !!document.querySelector('article h3')),

    longestTaskSince: (start: number) =>
      Math.max(0, ...tasks.filter(({ startTime }) => startTime >= start).map(({ duration }) => duration)),

    /** Who answers the search field. The screen is the same either way. */
    searchOn: 'device' as 'device' | 'index',
    onAnswer(): void {},

    /** From the next key to the paint of the results that it changed. Undefined if it changed none. */
    key: undefined as Promise<number | undefined> | undefined,
    awaitKey(): void {
      const before = results()
      const shown = paintedWhen(() => results() !== before)
      bench.key = new Promise((resolve) => {
        const time = ({ timeStamp }: Event) => {
          void shown.then((at) => resolve(at - timeStamp))
          bench.onAnswer = () => setTimeout(() => results() === before && resolve(undefined), NO_CHANGE_AFTER)
        }
        addEventListener('keydown', time, { once: true })
      })
    },
  }

  /** A call to the search worker, as Comlink sends it. */
  interface Call {
    id?: string
    path?: string[]
    argumentList: [{ value: { filters: { q: string }; limit: number } }]
  }

  globalThis.Worker = class extends Worker {
    #question?: string

    constructor(url: string | URL, options?: WorkerOptions) {
      super(url, options)
      this.addEventListener('message', ({ data }: MessageEvent<Call>) => data.id === this.#question && bench.onAnswer())
    }

    override postMessage(call: Call, transfer?: Transferable[] | StructuredSerializeOptions): void {
      const search = call.path?.[0] === 'find' ? call.argumentList[0].value : undefined
      if (search) this.#question = call.id
      if (!search?.filters.q || bench.searchOn === 'device') return super.postMessage(call, transfer as Transferable[])
      const params = new URLSearchParams({ q: search.filters.q, limit: String(search.limit) })
      void fetch(`/bench/find?${params.toString()}`).then(async (response) => {
        const data = { id: call.id, type: 'RAW', value: (await response.json()) as unknown }
        return this.dispatchEvent(new MessageEvent('message', { data }))
      })
    }
  }
  Object.assign(globalThis, { bench })
}
