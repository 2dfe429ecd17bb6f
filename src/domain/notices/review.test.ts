import { expect, it } from 'vitest'
import { DAY, HOUR } from '../../lib/time/instants.ts'
import { review } from './review.ts'

const SINCE = Date.UTC(2027, 0)
const QUIZ = { name: 'Quiz', startsAt: SINCE + 9 * DAY, place: 'The Anchor' }
const quiz = (event = {}, more = {}) => ({ subject: 'quiz', role: 'going', event: { ...QUIZ, ...event }, ...more })

/** The notices that each state in turn gives. */
function noticesOf(...states) {
  let watches = []
  return states.map((state) => {
    const involvements = { events: state.filter(({ role }) => role), badges: state.filter(({ from }) => from) }
    const result = review(watches, involvements, { since: SINCE, now: SINCE + HOUR })
    watches = result.watches
    return result.notices
  })
}
const kindsOf = (...states) => noticesOf(...states).map((notices) => notices.map(({ kind }) => kind).join())

it.each([
  ['moved', quiz({ startsAt: SINCE + 8 * DAY, place: 'The Crown' })],
  ['relocated', quiz({ place: 'The Crown' })],
  ['cancelled', quiz({ status: 'cancelled', startsAt: SINCE + 8 * DAY })],
  ['postponed', quiz({ status: 'postponed' })],
  ['removed', quiz({}, { removed: true, event: undefined })],
  ['', quiz({ name: 'Pub quiz', place: undefined })],
  ['', quiz({ status: 'cancelled' }, { role: 'hosting' })],
  ['', quiz({ startsAt: SINCE - DAY })],
])('tells "%s", once, of %j', (kind, changed) => {
  expect(kindsOf([quiz()], [changed], [changed])).toEqual(['', kind, ''])
})

it('tells that an event is back on, and does not repeat a cancellation when it is then deleted', () => {
  const off = quiz({ status: 'cancelled' })
  expect(kindsOf([off], [quiz()], [off], [{ ...off, removed: true }])).toEqual(['', 'reinstated', 'cancelled', ''])
})

it('takes a step to the answered version for news, unless only earlier ones were ever seen', () => {
  const [earlier, answered] = [quiz({ place: 'The Crown' }, { version: 'earlier' }), quiz({}, { version: 'answered' })]
  expect(kindsOf([earlier], [earlier], [answered])).toEqual(['', '', ''])
  expect(kindsOf([answered], [earlier], [answered])).toEqual(['', 'relocated', 'relocated'])
  expect(kindsOf([quiz({ status: 'cancelled' })], [answered])).toEqual(['', 'reinstated'])
})

it('tells of a place that changed while the event was off, once it is back on', () => {
  const states = [quiz(), quiz({ status: 'postponed', place: 'The Crown' }), quiz({ place: 'The Crown' })]
  expect(noticesOf(...states.map((state) => [state])).at(-1)).toMatchObject([{ kind: 'reinstated', newPlace: true }])
})

it('tells once that an event is sealed, and does not call it back on when it opens', () => {
  const sealed = quiz({}, { sealed: true, event: undefined })
  expect(kindsOf([quiz()], [sealed], [sealed], [quiz()])).toEqual(['', 'sealed', '', ''])
})

it('joins the dates of a series that changed in different ways, and no other event', () => {
  const date = (week, more = {}) =>
    quiz({ startsAt: SINCE + week * 7 * DAY }, { subject: `week ${week}`, series: 'quizzes', ...more })
  const after = [date(3, { removed: true, event: undefined, series: undefined }), date(2, { subject: 'week 1' })]
  expect(noticesOf([date(3), date(1), quiz()], [...after, quiz({ place: 'The Crown' })]).at(-1)).toMatchObject([
    { subject: 'week 1', series: { count: 2, mixed: true } },
    { subject: 'quiz', kind: 'relocated' },
  ])
})

it('tells nothing of what a first sync brings, however late each part arrives', () => {
  const hosted = (answers) => ({ ...quiz(), subject: 'mine', role: 'hosting', answers })
  const old = { at: SINCE - DAY }
  expect(
    kindsOf(
      [quiz({ status: 'cancelled' }), hosted([{ did: 'undated', status: 'going' }])],
      [quiz({ status: 'cancelled' }, { confirmation: old }), hosted([{ did: 'ann', status: 'going', ...old }])],
      [{ subject: 'badge', from: 'host', ...old }],
    ),
  ).toEqual(['', '', ''])
})

it('tells a confirmation from the end of a wait, and repeats nothing after an absence', () => {
  const confirmed = [quiz({}, { confirmation: { at: SINCE + 1 } }), { subject: 'badge', from: 'host', at: SINCE + 1 }]
  expect(kindsOf([quiz()], confirmed, [], confirmed)).toEqual(['', 'confirmed,badge', '', ''])
  expect(kindsOf([quiz({}, { waitlisted: true })], [quiz()], confirmed).at(-1)).toBe('leftWaitlist,badge')
})

it('tells of a badge that is awarded again, once', () => {
  const awarded = (at) => [{ subject: 'badge', from: 'host', at }]
  const again = awarded(SINCE + 2 * HOUR)
  expect(kindsOf(awarded(SINCE + 1), [], again, again)).toEqual(['badge', '', 'badge', ''])
})

it('gathers like answers, and does not tell again of someone who wavers', () => {
  const hosted = (...answers) => [
    quiz({}, { role: 'hosting', answers: answers.map(([did, status], i) => ({ did, status, at: SINCE + 1 + i })) }),
  ]
  const both = hosted(['ann', 'going'], ['bo', 'going'])
  expect(noticesOf(both, hosted(['ann', 'notgoing'], ['bo', 'going']), both)).toMatchObject([
    [{ status: 'going', who: 'bo', count: 2 }],
    [{ status: 'notgoing', who: 'ann', count: 1 }],
    [],
  ])
})

it('tells once of a note that at first seemed older than the answer, and never of one that was held back', () => {
  const noted = (at) => [quiz({}, { notes: [{ id: 'n', kind: 'announced', author: 'host', text: 'Side door', at }] })]
  const later = noted(SINCE + 2 * HOUR)
  expect(kindsOf([quiz()], noted(SINCE + 1), later, later)).toEqual(['', '', 'announced', ''])
  expect(kindsOf([quiz()], noted(0), later)).toEqual(['', '', ''])
})
