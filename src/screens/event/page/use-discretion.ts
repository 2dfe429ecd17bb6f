import { useEffect, useState } from 'react'
import { DISCRETIONS, type Discretion } from '../../../domain/rsvp/discreet.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { inSession } from '../../../ui/browser/session-storage.ts'

/**
 * Who is to see the person's answer; null is everyone. The choice outlasts a withdrawn answer, a reload and a look at
 * another page, so that the next answer is no more public than they meant.
 */
export function useDiscretion({ uri, answer }: EventView): [Discretion | null, (chosen: Discretion | null) => void] {
  const key = `discretion ${uri}`
  const [chosen, setChosen] = useState(
    () => inSession((storage) => DISCRETIONS.find((each) => each === storage.getItem(key))) ?? null,
  )
  const given = answer.discretion ?? null
  if (answer.status && chosen !== given) setChosen(given)
  // An answer carries its own choice, which is no business of another account on this device.
  const unused = answer.status ? null : chosen
  useEffect(() => {
    inSession((storage) => (unused ? storage.setItem(key, unused) : storage.removeItem(key)))
  }, [key, unused])
  return [chosen, setChosen]
}
