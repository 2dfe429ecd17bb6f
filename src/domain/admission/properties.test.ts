// Random evenings, in which the server and two hosts decide on whatever each has heard so far.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { confirmationsOf, decisionOn, decisionsDue, objectionsTo } from './decide.ts'
import { decisionUri } from './declarations.ts'
import { rulingOf } from './decision.ts'
import { admissionOf, guestListOf } from './guest-list.ts'

const RUNS = { seed: 18, numRuns: 1500 }
const uri = 'at://did:plc:owner/community.lexicon.calendar.event/1'
const DECIDERS = ['did:web:server', 'did:plc:owner', 'did:plc:cohost']
const GUESTS = Array.from({ length: 7 }, (_, n) => `did:plc:guest${n}`)

const [guest, decider] = [fc.constantFrom(...GUESTS), fc.constantFrom(...DECIDERS)]
const step = fc.oneof(
  {
    weight: 3,
    arbitrary: fc.record({ guest, answer: fc.constantFrom('going', 'going', 'going', 'notgoing', 'gone') }),
  },
  fc.record({ guest, friends: fc.nat(2) }),
  { weight: 3, arbitrary: fc.record({ decider, does: fc.constantFrom('hear', 'fill', 'send') }) },
  fc.record({ decider: fc.constantFrom(...DECIDERS.slice(1)), guest, does: fc.constantFrom('confirm', 'decline') }),
)
const evening = fc.record({
  terms: fc.record({
    entry: fc.constantFrom('free', 'free', 'approval'),
    capacity: fc.integer({ min: 1, max: 5 }),
    waitlist: fc.boolean(),
    friends: fc.nat(2),
  }),
  skews: fc.array(fc.integer({ min: -50, max: 50 }), { minLength: 3, maxLength: 3 }),
  steps: fc.array(step, { minLength: 10, maxLength: 70 }),
})

const candidatesOf = (answers, decisions) =>
  GUESTS.map((did) => ({ did, ...answers[did], ruling: rulingOf(decisions.filter((each) => each.guest === did)) }))

/** Plays an evening, and shows `watch` the desk after each step. */
function play({ terms, skews, steps }, watch = (_event, _answers, _decisions) => {}) {
  const event = { uri, terms }
  const [answers, desk] = [{}, new Map()]
  const devices = new Map(DECIDERS.map((did) => [did, { answers: {}, heard: [], unsent: [] }]))
  let now = 1000
  const receive = (decision) => {
    if (decision.at > (desk.get(decisionUri(decision))?.at ?? 0))
      desk.set(decisionUri(decision), { ...decision, heardAt: ++now })
  }
  for (const { guest: did, answer, friends, decider: by, does } of steps) {
    const status = answer === 'gone' ? undefined : answer
    if (answer && status !== answers[did]?.status)
      answers[did] = { ...answers[did], status, withdrew: !status, seenAt: ++now }
    if (friends !== undefined) answers[did] = { ...answers[did], friends }
    const device = devices.get(by)
    if (does === 'send') for (const decision of device.unsent.splice(0)) receive(decision)
    else if (does === 'hear') Object.assign(device, { answers: structuredClone(answers), heard: [...desk.values()] })
    else if (does) {
      const known = candidatesOf(device.answers, [...device.heard, ...device.unsent])
      const who = { by, now: ++now + skews[DECIDERS.indexOf(by)] }
      if (does === 'fill') device.unsent.push(...decisionsDue(event, known, who))
      if (does === 'confirm' && !objectionsTo(event, known, [did]).excess)
        device.unsent.push(...confirmationsOf(event, known, [did], who))
      if (does === 'decline')
        device.unsent.push(decisionOn(uri, known[GUESTS.indexOf(did)], who, { outcome: 'declined' }))
    }
    watch(event, answers, [...desk.values()])
  }
  const fill = () => {
    const due = decisionsDue(event, candidatesOf(answers, [...desk.values()]), { by: DECIDERS[0], now: ++now })
    due.forEach(receive)
    return due
  }
  return { event, answers, desk, fill }
}

test('the places taken never pass the capacity, whoever decides on stale news', () => {
  const property = fc.property(evening, (story) => {
    play(story, (event, answers, decisions) => {
      expect(guestListOf(event, candidatesOf(answers, decisions)).placesTaken).toBeLessThanOrEqual(event.terms.capacity)
    })
  })
  fc.assert(property, RUNS)
})

test('every party has the same list, in whatever order it heard of the guests and the decisions', () => {
  const property = fc.property(evening, fc.infiniteStream(fc.nat()), (story, lots) => {
    const { event, answers, desk } = play(story)
    const shuffled = (items) =>
      items
        .map((item) => ({ item, lot: lots.next().value }))
        .toSorted((a, b) => a.lot - b.lot)
        .map(({ item }) => item)
    const list = [...guestListOf(event, candidatesOf(answers, [...desk.values()])).guests]
    const another = shuffled(candidatesOf(answers, shuffled([...desk.values()])))
    expect([...guestListOf(event, another).guests]).toEqual(list)
    for (const [did, admission] of list) expect(admissionOf(event, another, did)).toEqual(admission)
    const positions = list.flatMap(([, { position }]) => position ?? [])
    expect(positions).toEqual(positions.map((_, i) => i + 1))
  })
  fc.assert(property, RUNS)
})

test('deciding unasked takes no place away, leaves nobody waiting who has room, and then has nothing to add', () => {
  const property = fc.property(evening, (story) => {
    const { event, answers, desk, fill } = play(story)
    const listNow = () => guestListOf(event, candidatesOf(answers, [...desk.values()])).guests
    const before = listNow()
    fill()
    const after = listNow()
    const kept = [...before].filter(([, { standing }]) => standing === 'confirmed' || standing === 'declined')
    expect(kept.map(([did]) => after.get(did)?.standing)).toEqual(kept.map(([, { standing }]) => standing))
    const waiting = [...after.values()].filter(({ standing }) => standing === 'pending')
    expect(event.terms.entry === 'free' ? waiting : []).toEqual([])
    expect(fill()).toEqual([])
  })
  fc.assert(property, RUNS)
})

test('a host who was warned may pass the capacity', () => {
  const event = { uri, terms: { entry: 'approval', capacity: 1, waitlist: false, friends: 0 } }
  const answers = Object.fromEntries(GUESTS.map((did) => [did, { status: 'going' }]))
  const takenWith = (override) => {
    const decisions = confirmationsOf(event, candidatesOf(answers, []), GUESTS, { by: DECIDERS[1], now: 1, override })
    return guestListOf(event, candidatesOf(answers, decisions)).placesTaken
  }
  expect([takenWith(undefined), takenWith(true)]).toEqual([1, GUESTS.length])
})
