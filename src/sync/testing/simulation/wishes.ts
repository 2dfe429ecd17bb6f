import { expect } from 'vitest'
import { type RsvpStatus, prevailing, readRsvp } from '../../../core/records/rsvp.ts'

export const FIELDS = ['name', 'description'] as const
type Field = (typeof FIELDS)[number]

interface WishedEvent {
  /** No two events start together, so this finds a copy under another key. */
  startsAt: string
  /** Each text is written once. These are the ones that nobody has replaced with their eyes open. */
  standing: Record<Field, Set<string>>
  /** `unsure` once it is both deleted and published by people who could not know of each other. */
  fate: 'kept' | 'deleted' | 'unsure'
}

interface WishedAnswer {
  eventUri: string
  status: RsvpStatus | null
  /** Those that were given before on its device, or were already sent from another. */
  follows: WishedAnswer[]
  device: string
  intentId: number
  isSent: boolean
}

/** What the person has asked for, kept apart from the code under test, and what the PDS must therefore come to hold. */
export class Wishes {
  readonly events = new Map<string, WishedEvent>()
  #answers: WishedAnswer[] = []

  created(uri: string, { startsAt, name, description }): void {
    const standing = { name: new Set([name]), description: new Set([description]) }
    this.events.set(uri, { startsAt, standing, fate: 'kept' })
  }

  replaced(uri: string, field: Field, seen: string, chosen?: string): void {
    const standing = this.events.get(uri).standing[field]
    standing.delete(seen)
    if (chosen) standing.add(chosen)
  }

  answered(device: string, intentId: number, eventUri: string, status: RsvpStatus | null): void {
    const follows = this.#answers.filter((other) => other.isSent || other.device === device)
    this.#answers.push({ eventUri, status, follows, device, intentId, isSent: false })
  }

  /** Answers that have left a device's outbox were sent, unless the person took them back or gave another. */
  outboxNowHolds(device: string, intentIds: number[], leftBy: 'sender' | 'person'): void {
    const gone = this.#answers.filter(
      (each) => each.device === device && !each.isSent && !intentIds.includes(each.intentId),
    )
    if (leftBy === 'person') this.#answers = this.#answers.filter((answer) => !gone.includes(answer))
    else for (const answer of gone) answer.isSent = true
  }

  expectEventsGranted(records): void {
    for (const [uri, { startsAt, standing, fate }] of this.events) {
      const copies = records.filter(({ value }) => value.startsAt === startsAt)
      const strays = copies.filter((copy) => copy.uri !== uri)
      expect(strays, 'an event is doubled').toEqual([])
      if (fate === 'deleted') expect(copies, 'a delete is lost').toEqual([])
      if (fate !== 'kept') continue
      expect(copies, 'an event is lost').toHaveLength(1)
      for (const field of FIELDS) expect([copies[0].value[field]], 'an edit is lost').toEqual([...standing[field]])
    }
  }

  expectAnswersGranted(records): void {
    const rsvps = records.map(({ uri, value }) => ({ uri, ...readRsvp(value) }))
    for (const [eventUri, answers] of Map.groupBy(this.#answers, (answer) => answer.eventUri)) {
      // Deleting an event withdraws its host's answer.
      if ((this.events.get(eventUri)?.fate ?? 'kept') !== 'kept') continue
      const last = answers.filter((answer) => !answers.some(({ follows }) => follows.includes(answer)))
      const held = rsvps.filter(({ subjectUri }) => subjectUri === eventUri)
      // Devices that answer at the same moment can each make a record. One answer never makes two.
      expect(held.length, 'an answer is doubled').toBeLessThanOrEqual(new Set(answers.map(({ device }) => device)).size)
      expect(new Set(held.map(({ createdAt }) => createdAt)).size, 'an answer is doubled').toBe(held.length)
      expect(
        last.map(({ status }) => status),
        'an answer is lost',
      ).toContain(prevailing(held)?.status ?? null)
    }
  }
}
