import { describe, expect, test } from 'vitest'
import { decisionsDue, objectionsTo } from './decide.ts'
import { rulingOf } from './decision.ts'
import { guestListOf, placesOffered } from './guest-list.ts'
import { answerTo, readQuestions, unanswered } from './questions.ts'
import { readTerms } from './terms.ts'

const uri = 'at://did:plc:owner/community.lexicon.calendar.event/1'
const eventWith = (admission, more = {}) => ({ uri, terms: readTerms({ admission }), ...more })
const going = (did, seenAt, more = {}) => ({ did, status: 'going', seenAt, ...more })
const decided = (outcome, at, more = {}) => ({ outcome, by: 'did:plc:owner', at, heardAt: at, ...more })
const confirmed = (at, more?) => ({ ruling: decided('confirmed', at, more) })
const listOf = (event, guests) =>
  [...guestListOf(event, guests).guests].map(([did, { standing, position }]) => `${did} ${position ?? standing}`)
const dueAt = (event, guests) =>
  decisionsDue(event, guests, { by: 'did:web:server', now: 99 }).map(({ guest, outcome, seats = 1 }) => [
    guest,
    outcome,
    seats,
  ])

test.each([
  [{}, undefined],
  [{ admission: { capacity: -3, waitlist: true } }, undefined],
  [{ admission: { capacity: 3 } }, 'free'],
  [{ admission: { capacity: 3 }, rsvpExpected: false }, undefined],
  [{ admission: { approval: true }, issuers: ['did:web:example.org'] }, 'approval'],
  [{ admission: { capacity: 3 }, issuers: ['did:web:example.org'] }, 'ticket'],
  [{ admission: { capacity: 3 }, issuers: ['did:plc:afriend'] }, 'free'],
  [{ admission: { entry: 'free' }, issuers: ['did:web:example.org'] }, 'free'],
])('the entry to %j is %s', (record, entry) => {
  expect(readTerms(record)?.entry).toBe(entry)
})

describe('on a free event', () => {
  const event = eventWith({ capacity: 3, waitlist: true, friends: 2 })

  test('places go in order of arrival, and hosts take none', () => {
    const guests = [going('d', 4), going('b', 2), going('door', 0), going('c', 3), going('a', 1), going('e', 5)]
    const hosted = { ...event, hosts: [{ did: 'door', role: 'door' }] }
    expect(listOf(hosted, guests)).toEqual(['a pending', 'b pending', 'c pending', 'd 1', 'e 2'])
    expect(listOf(eventWith({ capacity: 5 }), guests).at(-1)).toBe('e full')
  })

  test('friends take places, and nobody passes a party that is waiting', () => {
    const guests = [going('a', 1, { friends: 1 }), going('b', 2, { friends: 1 }), going('c', 3)]
    expect(listOf(event, guests)).toEqual(['a pending', 'b 1', 'c 2'])
    expect(dueAt(event, guests)).toEqual([['a', 'confirmed', 2]])
    expect(placesOffered(guestListOf(event, guests), event.terms)).toBe(0)
  })

  test('a confirmed guest brings one more only if there is room and nobody waits', () => {
    const asking = going('a', 1, { friends: 2, ...confirmed(1) })
    expect(dueAt(event, [asking, going('b', 2, confirmed(2))])).toEqual([['a', 'confirmed', 2]])
    expect(dueAt(event, [asking, going('b', 2, confirmed(2)), going('c', 3, { friends: 1 })])).toEqual([])
  })

  test('of two confirmations for the last place the first to be heard holds, but a lower capacity takes none away', () => {
    const guests = [going('a', 1, confirmed(1, { limit: 1, heardAt: 9 })), going('b', 2, confirmed(2, { limit: 1 }))]
    expect(listOf(eventWith({ capacity: 1, waitlist: true }), guests)).toEqual(['b confirmed', 'a 1'])
    const earlier = [going('a', 1, confirmed(1, { limit: 5 })), going('b', 2, confirmed(2, { limit: 5 }))]
    expect(listOf(eventWith({ capacity: 1 }), earlier)).toEqual(['a confirmed', 'b confirmed'])
  })

  test('with no capacity, going is enough', () => {
    const guests = [going('a', 1), going('b', 2, { ruling: decided('declined', 3) })]
    expect(listOf(eventWith({ entry: 'free' }), guests)).toEqual(['a confirmed', 'b declined'])
  })
})

test('with approval nobody has a number, and withdrawing frees a place without a decline', () => {
  const event = eventWith({ entry: 'approval', capacity: 1, waitlist: true })
  const full = [going('a', 1, confirmed(1)), going('b', 2), going('c', 3)]
  expect(listOf(event, full)).toEqual(['a confirmed', 'b pending', 'c pending'])
  expect(objectionsTo(event, full, ['b', 'c'])).toEqual({ excess: 2, cancelled: 0 })
  const left = [{ did: 'a', withdrew: true, ...confirmed(1) }, going('b', 2)]
  expect([guestListOf(event, left).placesLeft, dueAt(event, left)]).toEqual([1, [['a', 'released', 1]]])
})

test('on a ticketed event going gives no place, and a cancelled ticket beats a host who was not warned', () => {
  const event = eventWith({ entry: 'ticket', capacity: 9 })
  expect([listOf(event, [going('a', 1)]), dueAt(event, [going('a', 1)])]).toEqual([['a needsTicket'], []])
  const cancelled = decided('cancelled', 5, { basis: 'ticket', by: 'did:web:server' })
  const outcomeWith = (decision) => rulingOf([cancelled, decision]).outcome
  expect(
    [decided('confirmed', 1), decided('confirmed', 9), decided('confirmed', 9, { override: true })].map(outcomeWith),
  ).toEqual(['cancelled', 'cancelled', 'confirmed'])
})

test('only a host undoes a decline, and a proof that is left over does not', () => {
  const declined = decided('declined', 5)
  const proof = { outcome: 'confirmed', by: 'did:plc:owner', at: 0 }
  expect(rulingOf([declined, proof, decided('confirmed', 9, { basis: 'queue' })])).toBe(declined)
  expect(rulingOf([declined, decided('released', 6, { by: 'did:plc:cohost' })]).outcome).toBe('released')
})

test('questions and answers are read whatever is in them', () => {
  const questions = readQuestions({
    admission: {
      questions: [
        { id: 'constructor', label: ' Diet ', kind: 'choice', options: [], required: true },
        { id: 'days', label: 'Days', kind: 'choices', options: ['Sat', 'Sat', 7] },
        { id: 'nameless' },
      ],
    },
  })
  expect(questions).toMatchObject([{ label: 'Diet', kind: 'text' }, { options: ['Sat'] }])
  expect(unanswered(questions, { days: ['Sat'] })).toEqual([questions[0]])
  expect(answerTo(questions[1], { days: ['Sun', {}, ' '] })).toEqual(['Sun'])
})
