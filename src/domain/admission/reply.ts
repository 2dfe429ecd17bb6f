import { compact, type JsonObject, objectOf, textOf } from '../../lib/json.ts'
import { readInstant, writeInstant } from '../../lib/time/instants.ts'
import { isCount, MAX_FRIENDS } from './terms.ts'

/** What a guest tells an event's hosts, and nobody else. */
export interface Reply {
  event: string
  guest: string
  at: number
  /** By the ID of each question. They are a guest's words, so read one with `answerTo`. */
  answers: JsonObject
  friends: number
}

export function readReply(value: unknown): Reply | undefined {
  const { answers, friends, ...rest } = objectOf(value)
  const [event, guest, at] = [textOf(rest.event), textOf(rest.guest), readInstant(rest.at)]
  if (!event || !guest || at === undefined) return undefined
  return {
    event,
    guest,
    at,
    answers: objectOf(answers),
    friends: isCount(friends) ? Math.min(friends, MAX_FRIENDS) : 0,
  }
}

export const writeReply = ({ at, friends, ...reply }: Reply): JsonObject =>
  compact({ ...reply, friends: friends || undefined, at: writeInstant(at) })
