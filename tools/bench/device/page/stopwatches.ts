// Runs in the page before the app does.
{
  /** Just short of the pause after which the app asks the index too. */
  const NO_CHANGE_AFTER = 280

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

    /** From the next key to the paint of the results that it changed. Undefined if it changed none. */
    key: undefined as Promise<number | undefined> | undefined,
    awaitKey(): void {
      const before = results()
      const shown = paintedWhen(() => results() !== before)
      bench.key = new Promise((resolve) => {
        const time = ({ timeStamp }: Event) => {
          void shown.then((at) => resolve(at - timeStamp))
          setTimeout(() => results() === before && resolve(undefined), NO_CHANGE_AFTER)
        }
        addEventListener('keydown', time, { once: true })
      })
    },

    async askIndex(q: string): Promise<number> {
      const start = performance.now()
      await (await fetch(`/xrpc/community.calendar.searchEvents?${new URLSearchParams({ q }).toString()}`)).json()
      return performance.now() - start
    },
  }
  Object.assign(globalThis, { bench })
}
