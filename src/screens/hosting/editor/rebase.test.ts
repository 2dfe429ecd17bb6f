import { expect, test } from 'vitest'
import { blankDraft } from '../../../domain/editing/draft.ts'
import { rebase } from './rebase.ts'

function editOf(fields, typed = {}) {
  const before = { ...blankDraft('UTC'), ...fields }
  return { key: 'event', account: 'host', base: fields, before, after: { ...before, ...typed } }
}

test('a draft resumes on the event as it is now, with what was typed', () => {
  const now = { name: 'Fair', status: 'postponed' }
  const typed = { description: 'Bring a chair' }
  expect(rebase(editOf({ name: 'Fair' }, typed), editOf(now))).toEqual(editOf(now, typed))
})

test('a field changed on both sides is left for the merge to ask about', () => {
  const stored = editOf({ name: 'Fair' }, { name: 'Spring fair' })
  expect(rebase(stored, editOf({ name: 'Book fair' }))).toBe(stored)
})
