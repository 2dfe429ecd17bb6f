import type { Speaker } from '../../../domain/programme/speakers.ts'
import type { Talk, TalkType } from '../../../domain/programme/talk.ts'
import { MINUTE } from '../../../lib/time/instants.ts'
import { instantAt, rollOvernight, type WallTimes, wallTimesOf } from '../../../lib/time/wall-times.ts'
import { dayIn } from '../../../lib/time/zones.ts'
import type { Programme } from './use-programme.ts'

const USUAL_LENGTH = 30 * MINUTE

export interface TalkForm {
  name: string
  when: WallTimes
  room: string
  /** Absent for a kind that only another app knows. */
  type?: TalkType
  speakers: Speaker[]
  description: string
}

export const formOf = (talk: Talk, timezone: string): TalkForm => ({
  name: talk.name,
  when: wallTimesOf({ ...talk, endsAt: talk.endsAt ?? talk.startsAt + USUAL_LENGTH, timezone }, timezone),
  room: talk.room ?? '',
  type: talk.type,
  speakers: talk.speakers ?? [],
  description: talk.description ?? '',
})

/** A new talk follows the day's last, in its room. */
export function nextTalk({ talks, rooms, zone }: Programme, day: string): Talk {
  const last = talks.findLast(({ startsAt }) => dayIn(startsAt, zone) === day)
  const startsAt = last ? (last.endsAt ?? last.startsAt) : Number(instantAt(day, '09:00', zone))
  return { name: '', startsAt, room: last?.room ?? rooms[0], type: 'talk' }
}

type Flaws = Partial<Record<'name' | 'start' | 'end', 'required' | 'incomplete' | 'skipped' | 'beforeStart'>>

export function readForm({ name, when, room, description, ...rest }: TalkForm): { talk?: Talk; flaws: Flaws } {
  const { startDate, startTime, endDate, endTime, timezone } = rollOvernight({ ...when, endDate: when.startDate })
  const [startsAt, endsAt] = [instantAt(startDate, startTime, timezone), instantAt(endDate, endTime, timezone)]
  const flaws: Flaws = name.trim() ? {} : { name: 'required' }
  if (typeof startsAt === 'string') return { flaws: { ...flaws, start: startsAt } }
  if (typeof endsAt === 'string') return { flaws: { ...flaws, end: endsAt } }
  if (endsAt <= startsAt) return { flaws: { ...flaws, end: 'beforeStart' } }
  return {
    talk: { ...rest, name: name.trim(), startsAt, endsAt, room: room.trim(), description: description.trim() },
    flaws,
  }
}
