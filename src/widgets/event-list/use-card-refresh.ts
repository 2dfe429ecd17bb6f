import { useEffect, useRef } from 'react'
import { logged } from '../../lib/error-log.ts'
import { device } from '../../store/device.ts'
import { wasOpened } from '../../store/event/calendar.ts'

async function refreshIfOnlyCard(eventUri: string): Promise<void> {
  if (!(await wasOpened(device, eventUri))) await (await import('./fetching.ts')).fetchCards()
}

/**
 * An event that was never opened has no guest list to recount. If its count falls while it is on show, a guest newer
 * than its card has left the stream, perhaps only to answer discreetly, and the next card tells which.
 */
export function useCardRefresh(eventUri: string, going: number): void {
  const last = useRef(going)
  useEffect(() => {
    // With no signal, the catch-up on its return reads the feed.
    if (going < last.current) refreshIfOnlyCard(eventUri).catch(logged('refresh a card'))
    last.current = going
  }, [eventUri, going])
}
