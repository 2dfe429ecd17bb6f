import type { RsvpStatus } from '../../../src/domain/rsvp/rsvp.ts'
import { pick, roll } from './dice.ts'
import type { DemoEvent } from './listings.ts'
import { type App, FEATURED, PEOPLE, type Person } from './people.ts'

const CHANCE_OF_ANSWER = { local: 0.7, online: 0.3, nextDoor: 0.3, farAway: 0.06 }
const CHANCE_OF_EARLIER_ANSWER = 0.06
const NEIGHBOURS = ['quebec', 'montreal', 'toronto']

export const followedBy = (person: Person): Person[] =>
  PEOPLE.filter(
    (other) =>
      other !== person &&
      (other.home === person.home || FEATURED.includes(other) || roll(`${person.id} ${other.id}`) < 0.25),
  )

function nearness({ home }: Person, { listing, mode }: DemoEvent): keyof typeof CHANCE_OF_ANSWER {
  if (home === listing) return 'local'
  if (mode !== 'inperson') return 'online'
  return NEIGHBOURS.includes(home) && NEIGHBOURS.includes(listing) ? 'nextDoor' : 'farAway'
}

/** A person's answers to an event, oldest first. A few answered once from another app, and still hold that record. */
export function answersOf(person: Person, event: DemoEvent): { app: App; status: RsvpStatus }[] {
  const { app } = person
  const scripted = event.answers?.[person.id]
  if (scripted) return [{ app, status: scripted }]

  const key = `${person.id} ${event.name} ${event.week}`
  const takesAnswers = !event.dropIn && !event.signUp && event.host.app !== 'guild'
  if (!takesAnswers || person === event.host || FEATURED.includes(person)) return []
  if (roll(key) >= CHANCE_OF_ANSWER[nearness(person, event)]) return []

  const status = pick<RsvpStatus>(
    ['going', 'going', 'going', 'going', 'going', 'interested', 'interested', 'notgoing'],
    `${key} status`,
  )
  const answeredBefore = app !== 'openMeet' && roll(`${key} before`) < CHANCE_OF_EARLIER_ANSWER
  return answeredBefore
    ? [
        { app: 'openMeet', status: 'interested' },
        { app, status },
      ]
    : [{ app, status }]
}
