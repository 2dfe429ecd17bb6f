import { fold } from '../../lib/text/fold.ts'
import { isSameSpeaker } from './speakers.ts'
import type { Talk } from './talk.ts'

export interface Clash<Item> {
  kind: 'room' | 'speaker'
  /** The room's name, or the speaker's. */
  what: string
  other: Item
}

/** A talk with no end takes up only its first moment. */
const endOf = ({ startsAt, endsAt = 0 }: Talk): number => Math.max(endsAt, startsAt + 1)

/** What one talk shares with others at the same time. One may start as another ends. */
export function clashesOf<Item extends Talk>(talk: Talk, others: Item[]): Clash<Item>[] {
  return others
    .filter((other) => other !== talk && other.startsAt < endOf(talk) && talk.startsAt < endOf(other))
    .flatMap((other): Clash<Item>[] => [
      ...(talk.room && fold(talk.room) === fold(other.room ?? '')
        ? [{ kind: 'room' as const, what: talk.room, other }]
        : []),
      ...(talk.speakers ?? [])
        .filter((speaker) => other.speakers?.some((each) => isSameSpeaker(speaker, each)))
        .map(({ name }) => ({ kind: 'speaker' as const, what: name, other })),
    ])
}
