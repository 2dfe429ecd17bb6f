// Runs in the page before the app does, and gives the benchmark its stopwatches.
const tasks = []
new PerformanceObserver((list) => tasks.push(...list.getEntries())).observe({ type: 'longtask' })

const painted = () =>
  new Promise((resolve) => requestAnimationFrame(() => setTimeout(() => resolve(performance.now()))))
const rows = () => [...document.querySelectorAll('article h3')].map((heading) => heading.textContent)

function when(holds) {
  return new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (!holds()) return
      observer.disconnect()
      resolve(painted())
    })
    observer.observe(document, { childList: true, subtree: true, characterData: true })
  })
}

globalThis.bench = {
  firstRow: when(() => rows().length),
  longestTaskSince: (start) =>
    Math.max(0, ...tasks.filter(({ startTime }) => startTime >= start).map(({ duration }) => duration)),

  /** From the next key to the first paint of a list that has changed. Undefined if the key changes nothing. */
  nextKey() {
    const before = document.querySelector('h2[aria-live]').textContent + rows().join()
    const pressed = new Promise((resolve) =>
      addEventListener('keydown', ({ timeStamp }) => resolve(timeStamp), { once: true }),
    )
    const shown = when(() => document.querySelector('h2[aria-live]').textContent + rows().join() !== before)
    const unchanged = pressed.then(() => new Promise((resolve) => setTimeout(resolve, 280)))
    globalThis.bench.key = Promise.race([Promise.all([pressed, shown]).then(([from, to]) => to - from), unchanged])
  },

  async askIndex(q) {
    const start = performance.now()
    await (await fetch(`/xrpc/community.calendar.searchEvents?${new URLSearchParams({ q }).toString()}`)).json()
    return performance.now() - start
  },
}
