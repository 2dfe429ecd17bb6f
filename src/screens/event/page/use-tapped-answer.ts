import { useState } from 'react'
import type { RsvpStatus } from '../../../domain/rsvp/rsvp.ts'

type Status = RsvpStatus | null

interface Tap {
  status: Status
  /** The stored answer when it was made. */
  over: Status
  isStored?: boolean
}

/** The answer to draw as chosen. That is the one just tapped while its write waits its turn, as it may behind a sync. */
export function useTappedAnswer(
  stored: Status,
): [Status, (status: Status, storing: Promise<boolean>) => Promise<boolean>] {
  const [tap, setTap] = useState<Tap>()
  if (tap?.isStored && (stored === tap.status || stored !== tap.over)) setTap(undefined)
  const show = async (status: Status, storing: Promise<boolean>) => {
    const mine = { status, over: stored }
    setTap(mine)
    const isStored = await storing
    setTap((latest) => (latest !== mine ? latest : isStored ? { ...mine, isStored } : undefined))
    return isStored
  }
  return [tap ? tap.status : stored, show]
}
