import { expect, test } from 'vitest'
import { note } from '../note/declarations.ts'
import { fieldsOf } from './record-fields.ts'

const { merge, take, differing } = fieldsOf(note)
const base = { text: 'Look', images: [{ alt: 'A door' }] }
const reworded = { ...base, text: 'Look, @hana', facets: [{ did: 'hana' }], editedAt: 'noon' }
const warned = { ...base, labels: { values: [{ val: 'graphic-media' }] }, editedAt: 'one' }

test('a note’s words and its pictures merge apart, and when it was edited is no conflict', () => {
  expect(merge(base, warned, reworded)).toEqual({
    record: { ...reworded, ...warned, text: reworded.text },
    conflicts: [],
  })
  expect(differing(base, reworded)).toEqual(['text'])
})

test('a warning stays with the pictures that it was put on, and a mention with its words', () => {
  const replaced = { ...base, images: [{ alt: 'A cake' }] }
  expect(merge(base, replaced, warned)).toEqual({ record: { ...replaced, editedAt: 'one' }, conflicts: ['images'] })
  expect(take(base, reworded, ['text'])).toEqual({ ...base, text: reworded.text, facets: reworded.facets })
})
