import { expect, test } from 'vitest'
import { moveStart, rollOvernight, withAllDay } from '../../lib/time/wall-times.ts'
import { blankDraft } from './draft.ts'
import { writeTimes } from './write-times.ts'

const fair = {
  startDate: '2026-12-28',
  startTime: '18:00',
  endDate: '2026-12-30',
  endTime: '20:00',
  timezone: 'America/Toronto',
  allDay: false,
}

test('the length survives the incomplete dates that typing passes through', () => {
  const typed = ['', '0002-01-15', '0202-01-15', '2027-01-15'].reduce(
    (times, startDate) => moveStart(times, { startDate }, fair),
    fair,
  )
  expect(typed).toEqual({ ...fair, startDate: '2027-01-15', endDate: '2027-01-17' })
})

test('the end is cleared with the start, and comes back with an earlier one', () => {
  const cleared = moveStart(fair, { startDate: '' })
  expect(cleared).toMatchObject({ endDate: '', endTime: '' })
  expect(moveStart(cleared, { startDate: '2026-12-01' }, fair).endDate).toBe('2026-12-03')
})

test('an end date with no time follows the start, and is incomplete on another day', () => {
  const moved = moveStart({ ...fair, endDate: fair.startDate, endTime: '' }, { startDate: '2026-12-01' })
  const before = blankDraft(fair.timezone)
  const problemsOf = (when) => writeTimes({}, { before, after: { ...before, when } }).problems
  expect(problemsOf(moved)).toEqual([])
  expect(problemsOf({ ...fair, endTime: '' })).toEqual([{ field: 'end', reason: 'incomplete' }])
})

test.each([
  ['2026-12-28', '01:00', '2026-12-29'],
  ['', '01:00', '2026-12-29'],
  ['2026-12-28', '23:00', '2026-12-28'],
  ['2026-12-28', '', '2026-12-28'],
  ['2026-12-30', '01:00', '2026-12-30'],
])('an end of %j at %j falls on %s', (endDate, endTime, expected) => {
  expect(rollOvernight({ ...fair, endDate, endTime }).endDate).toBe(expected)
})

test('a night out becomes one whole day and back, and a longer event keeps its days', () => {
  const night = { ...fair, startTime: '22:00', endDate: '2026-12-29', endTime: '02:00' }
  expect(withAllDay(night, true)).toMatchObject({ allDay: true, endDate: '2026-12-28' })
  expect(withAllDay(withAllDay(night, true), false)).toEqual(night)
  expect(withAllDay(fair, true)).toEqual({ ...fair, allDay: true })
})
