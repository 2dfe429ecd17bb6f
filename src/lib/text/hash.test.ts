import { expect, test } from 'vitest'
import { wideHashOf } from './hash.ts'

function byDefinition(text) {
  let hash = 0xcbf29ce484222325n
  for (const unit of text.split('')) hash = BigInt.asUintN(64, (hash ^ BigInt(unit.charCodeAt(0))) * 0x100000001b3n)
  return hash.toString(16).padStart(16, '0')
}

test('the wide hash is 64-bit FNV-1a', () => {
  const texts = ['', 'é\uffff😀', ...Array.from({ length: 2000 }, (_, n) => `at://did:plc:${n ** 3} did:plc:${n}`)]
  expect(texts.map(wideHashOf)).toEqual(texts.map(byDefinition))
})
