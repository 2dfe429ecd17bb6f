import { describe, expect, it } from 'vitest'
import { checkLogic, isTrueOf } from './logic.ts'
import { formToLogic, logicToForm } from './rule-form.ts'
import { earnedBy, readRule } from './rules.ts'

const EVENT = 'at://did:web:host.example/community.lexicon.calendar.event/fair'
const BADGE = 'at://did:web:host.example/community.lexicon.badge.definition/early'
const EARLY_BIRD = {
  and: [{ '==': ['Early Bird', { val: 'ticket_type' }] }, { '<': [{ val: 'purchase_at' }, '2027-08-25T00:00:00Z'] }],
}

const ticket = {
  source: 'tito',
  event: 'Fair',
  ticketType: 'Early Bird',
  purchaseAt: Date.parse('2027-08-24T23:00:00Z'),
  price: 12.5,
  answers: { Size: 'M', 'Speaker? (i.e. on stage)': 'Yes' },
}

describe('logic', () => {
  it.each([
    [EARLY_BIRD, {}, true],
    [EARLY_BIRD, { purchaseAt: Date.parse('2027-08-25T00:00:00Z') }, false],
    [EARLY_BIRD, { purchaseAt: undefined }, false],
    [{ '<': [{ var: 'purchase_at' }, '2027-08-25T00:30:00+02:00'] }, {}, false],
    [{ '<=': [10, { var: 'price' }, 12.5] }, {}, true],
    [{ '==': [{ var: 'price' }, 0] }, { price: undefined }, false],
    [{ '==': [{ var: 'price' }, null] }, { price: undefined }, true],
    [{ in: [{ var: 'answers.Size' }, ['S', 'M']] }, {}, true],
    [{ '==': [{ val: ['answers', 'Speaker? (i.e. on stage)'] }, 'Yes'] }, {}, true],
    [{ in: ['Bird', { val: 'ticket_type' }] }, { ticketType: undefined }, false],
    [{ var: 'answers.constructor' }, {}, false],
    [{ '+': [{ var: 'event' }, 1] }, {}, false],
  ])('%j with %j is %s', (logic, changes, expected) => {
    checkLogic(logic)
    expect(isTrueOf(logic, { ...ticket, ...changes })).toBe(expected)
  })
})

describe('a rule', () => {
  it.each([
    [{ create: JSON.parse(`${'{"!":'.repeat(5000)}true${'}'.repeat(5000)}`) }, 'rule-too-deep'],
    [{ create: { '==': ['x'.repeat(5000), 'y'] } }, 'rule-too-large'],
    [{ create: { reduce: [[1], 1, 1] } }, 'rule-unknown-operator'],
    [{ create: { var: 'email' } }, 'rule-unknown-fact'],
    [{ create: { '==': [1] } }, 'rule-malformed'],
    [{ create: { and: [true], or: [true] } }, 'rule-malformed'],
    [{ create: 'true' }, 'rule-malformed'],
    [{ aturis: [EVENT.replace('did:web:', '')] }, 'rule-bad-subject'],
    [{ aturis: [] }, 'rule-gives-nothing'],
    [{ signature_extra: { key: 'did:web:other.example#attestations' } }, 'rule-bad-extra'],
    [{ signature_extra: { share: 0.5 } }, 'rule-bad-extra'],
  ])('is refused for fault %#', (fault, reason) => {
    expect(() => readRule({ aturis: [EVENT], create: true, ...fault })).toThrow(expect.objectContaining({ reason }))
  })

  it('adds to the others that a ticket meets', () => {
    const rules = [
      { aturis: [EVENT], create: true, signature_extra: { tier: 'any' } },
      { aturis: [EVENT, BADGE], create: EARLY_BIRD, signature_extra: { tier: 'early', gift: true } },
      { aturis: [BADGE], create: false, signature_extra: { never: 1 } },
    ].map(readRule)
    expect([...earnedBy(ticket, rules)]).toEqual([
      [EVENT, { tier: 'any', gift: true }],
      [BADGE, { tier: 'early', gift: true }],
    ])
  })
})

describe('the form', () => {
  const full = {
    event: 'Fair',
    ticketTypes: ['Early Bird', 'Crew'],
    purchasedFrom: 0,
    purchasedBefore: 2e12,
    minPrice: 0,
    maxPrice: 12.5,
    answers: [{ question: 'Size', answer: 'M' }],
  }

  it.each([{}, full])('survives being written as logic', (form) => {
    expect([logicToForm(formToLogic(form)), isTrueOf(formToLogic(form), ticket)]).toEqual([form, true])
  })

  it('reads hand-written logic only if it can say the same', () => {
    expect(logicToForm(EARLY_BIRD)).toEqual({ ticketTypes: ['Early Bird'], purchasedBefore: Date.parse('2027-08-25') })
    const beyond = [
      false,
      { or: EARLY_BIRD.and },
      { and: [...EARLY_BIRD.and, ...EARLY_BIRD.and] },
      { '>=': [5, { var: 'price' }] },
    ]
    expect(beyond.filter(logicToForm)).toEqual([])
  })
})

it.each([
  { question: '', answer: '' },
  { question: 'Diet', answer: ' ' },
])('refuses to require the answer %j, which no ticket has', (required) => {
  expect(() => formToLogic({ answers: [required] })).toThrow(expect.objectContaining({ reason: 'rule-blank-answer' }))
})
