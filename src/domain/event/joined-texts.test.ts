import fc from 'fast-check'
import { expect, test } from 'vitest'
import { joinTexts, splitTexts } from './joined-texts.ts'

test('a common start is sent once, and a missing text differs from one that is only that start', () => {
  expect(joinTexts(['bafkone', null, 'bafk', 'bafkthree'])).toEqual({
    prefix: 'bafk',
    text: 'onethree',
    lengths: [3, null, 0, 5],
  })
})

test('any texts come back through JSON', () => {
  const text = fc.string({ unit: fc.constantFrom('a', 'b', '"', '😀', '😁'), maxLength: 4 })
  fc.assert(
    fc.property(fc.array(fc.option(text)), (texts) => {
      const sent = JSON.stringify(joinTexts(texts))
      expect(splitTexts(JSON.parse(sent))).toEqual(texts)
    }),
    { seed: 1, numRuns: 300 },
  )
})
