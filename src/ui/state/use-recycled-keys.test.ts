import fc from 'fast-check'
import { expect, test } from 'vitest'
import { recycleKeys } from './use-recycled-keys.ts'

const lists = fc.uniqueArray(fc.constantFrom(...'abcdefgh'.split('')))

test('an item that stays keeps its key, no two share one, and none is made while one is free', () => {
  fc.assert(
    fc.property(lists, lists, (first, second) => {
      const before = recycleKeys(new Map(), first)
      const after = recycleKeys(before, second)
      const staying = second.filter((id) => first.includes(id))
      expect(staying.map((id) => after.get(id))).toEqual(staying.map((id) => before.get(id)))
      expect(new Set(after.values()).size).toBe(second.length)
      expect(new Set([...before.values(), ...after.values()]).size).toBe(Math.max(first.length, second.length))
    }),
    { seed: 1, numRuns: 300 },
  )
})
