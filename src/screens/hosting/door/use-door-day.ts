import { useEffect, useMemo, useState } from 'react'
import { arrivals, type CheckIn, headCount } from '../../../domain/admission/check-ins.ts'
import { doorDays } from '../../../domain/door/days.ts'
import { MINUTE } from '../../../lib/time/instants.ts'
import type { Schedule } from '../../../lib/time/schedule.ts'

export interface DoorDay {
  /** YYYY-MM-DD, or empty for an event of one day. */
  today: string
  /** Who is in today, each with their check-in. */
  arrived: Map<string, CheckIn>
  /** The head count of each other day on which someone came. */
  otherDays: [day: string, heads: number][]
}

export function useDoorDay({ startsAt, endsAt, timezone, allDay }: Schedule, checkIns: readonly CheckIn[]): DoorDay {
  const dayOf = useMemo(() => doorDays({ startsAt, endsAt, timezone, allDay }), [startsAt, endsAt, timezone, allDay])
  const [now, setNow] = useState(Date.now)
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), MINUTE / 4)
    return () => clearInterval(timer)
  }, [])
  const today = dayOf(now)
  return useMemo(() => {
    const byDay = Map.groupBy(checkIns, ({ at }) => dayOf(at))
    const counts = [...byDay].map(([day, ofDay]): [string, number] => [day, headCount(arrivals(ofDay))])
    return {
      today,
      arrived: arrivals(byDay.get(today) ?? []),
      otherDays: counts.filter(([day, heads]) => day !== today && heads),
    }
  }, [checkIns, dayOf, today])
}
