import { afterAll, beforeAll, expect, test } from 'vitest'

const REPLACED = [
  [Promise, 'withResolvers'],
  [Map, 'groupBy'],
  [Object, 'groupBy'],
  [AbortSignal, 'any'],
  [URL, 'canParse'],
  [URLSearchParams.prototype, 'size'],
] as const
const natives = REPLACED.map(([owner, name]) => Object.getOwnPropertyDescriptor(owner, name))

/** Each is run on the runtime's own functions, and then on ours. */
const TRIALS = {
  async withResolvers() {
    class Subclass extends Promise<unknown> {}
    const [kept, broken] = [Subclass.withResolvers(), Promise.withResolvers()]
    kept.resolve(1)
    broken.reject(2)
    return [kept.promise instanceof Subclass, await Promise.allSettled([kept.promise, broken.promise])]
  },
  groupBy() {
    const words = new Set(['b', '__proto__', 'a', 'constructor'])
    const byName = Object.groupBy(words, (word) => word)
    return [[...Map.groupBy(words, (_, index) => index % 2)], Object.entries(byName), 'toString' in byName]
  },
  any() {
    const [first, second] = [new AbortController(), new AbortController()]
    const either = AbortSignal.any([first.signal, second.signal])
    const before = either.aborted
    second.abort('second')
    const { reason } = either
    first.abort('first')
    return [before, reason, AbortSignal.any([new AbortController().signal, second.signal, first.signal]).reason]
  },
  canParse: () => [URL.canParse('https://a.example'), URL.canParse('/b'), URL.canParse('/b', 'https://a.example')],
  size: () => ['', 'a=1&a=2'].map((query) => new URLSearchParams(query).size),
}
const expected = {}

beforeAll(async () => {
  for (const [name, trial] of Object.entries(TRIALS)) expected[name] = await trial()
  for (const [owner, name] of REPLACED) delete owner[name]
  await import('./polyfills.ts')
})
afterAll(() => REPLACED.forEach(([owner, name], i) => Object.defineProperty(owner, name, natives[i])))

test.each(Object.keys(TRIALS))('%s behaves as the real one does', async (name) => {
  expect(await TRIALS[name]()).toEqual(expected[name])
})
