// Runs in the page before the app does.
{
  /** Results that have not changed this long after their answer came are not going to. */
  const NO_CHANGE_AFTER = 80
  const STALLED_AFTER = 60_000
  const QUIET_FOR = 3000

  const tasks: PerformanceEntry[] = []
  new PerformanceObserver((list) => tasks.push(...list.getEntries())).observe({ type: 'longtask' })

  const painted = () =>
    new Promise<number>((resolve) => requestAnimationFrame(() => setTimeout(() => resolve(performance.now()))))
  const resultOf = <T>(request: IDBRequest<T>) =>
    new Promise<T>((resolve) => request.addEventListener('success', () => resolve(request.result)))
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
      observer.observe(document, {
        childList: true,
        subtree: true,
        characterData: true,
        attributeFilter: ['aria-pressed', 'data-tone'],
      })
    })

  const bench = {
    firstRow: paintedWhen(() => !!document.querySelector('article h3')),

    /** Logs how long after the navigation something was painted. A tap on the way may lead to another document. */
    timeLaunch({ shows, taps }: { shows: string; taps?: string }): void {
      const paintOf = (selector: string) => paintedWhen(() => !!document.querySelector(selector))
      const tappedIn = Number(sessionStorage.getItem('bench'))
      sessionStorage.removeItem('bench')
      if (taps && !tappedIn) {
        void paintOf(taps).then(() => {
          sessionStorage.setItem('bench', String(performance.timeOrigin))
          return document.querySelector<HTMLElement>(taps)?.click()
        })
      }
      void paintOf(shows).then((at) => {
        sessionStorage.removeItem('bench')
        return console.log(`bench:${at + (tappedIn && performance.timeOrigin - tappedIn)}`)
      })
    },

    /** Past entries included. */
    async agendaLength(): Promise<number> {
      const database = await resultOf(indexedDB.open('muster'))
      const views = database.transaction('views').objectStore('views')
      database.close()
      return resultOf(views.count(IDBKeyRange.bound(['agenda'], ['agenda', []])))
    },

    longestTaskSince: (start: number) =>
      Math.max(0, ...tasks.filter(({ startTime }) => startTime >= start).map(({ duration }) => duration)),

    /** Resolves once there has been no long task for a while. One idle moment can fall between a map's first frames. */
    async settled(): Promise<void> {
      for (let seen = -1; seen !== tasks.length; ) {
        seen = tasks.length
        await new Promise((resolve) => setTimeout(resolve, QUIET_FOR))
      }
    },

    /** Resolves once the store's cursor covers the stream up to this time. */
    async streamReaches(timeUs: number): Promise<void> {
      const database = await resultOf(indexedDB.open('muster'))
      const settings = () => database.transaction('settings').objectStore('settings')
      const cursor = () => resultOf(settings().get('streamCursor') as IDBRequest<{ value: number }>)
      const deadline = performance.now() + STALLED_AFTER
      while ((await cursor()).value < timeUs) {
        if (performance.now() > deadline) throw new Error('The device has stopped storing the stream')
        await painted()
      }
      database.close()
    },

    /** From the next tap on an answer to the paint that shows it chosen, and to the one after it has been stored. */
    tap: undefined as Promise<number[]> | undefined,
    awaitTap(): void {
      bench.tap = new Promise((resolve) => {
        const time = ({ target, timeStamp }: Event) => {
          const toggle = (target as Element).closest('button')
          const steps = [() => toggle?.dataset.tone === 'primary', () => toggle?.ariaPressed === 'true']
          resolve(Promise.all(steps.map(async (step) => (await paintedWhen(step)) - timeStamp)))
        }
        addEventListener('click', time, { once: true, capture: true })
      })
    },

    /** Who answers the search field. The screen is the same either way. */
    searchOn: 'device' as 'device' | 'index',
    onAnswer(): void {},

    /** From the next key to the paint of the results that it changed. Undefined if it changed none. */
    key: undefined as Promise<number | undefined> | undefined,
    awaitKey(): void {
      let before = results()
      let pressed = false
      const shown = paintedWhen(() => {
        if (!pressed) before = results()
        return pressed && results() !== before
      })
      bench.key = new Promise((resolve) => {
        const time = ({ timeStamp }: Event) => {
          pressed = true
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
