import { expect, test } from 'vitest'
import { writeFilters } from './filters.ts'

test.each([
  ['jazz', 'q=jazz&tag=music'],
  ['https://muster.example/p/alice.test/e/3k', 'tag=music'],
  ['muster.example/p/alice#key=secret', 'tag=music'],
])('the text %s is written to the URL as %s', (q, search) => {
  expect(writeFilters({ q, tag: 'music' }).toString()).toBe(search)
})
