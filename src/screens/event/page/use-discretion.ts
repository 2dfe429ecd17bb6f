import { useEffect, useState } from 'react'
import { DISCRETIONS, type Discretion } from '../../../domain/rsvp/discreet.ts'
import { useStored } from '../../../services/stored/index.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { usualDiscretionOf } from '../../../store/rsvp/usual-discretion.ts'
import { inSession } from '../../../ui/browser/session-storage.ts'

const CHOICES = ['public', ...DISCRETIONS] as const

/**
 * Who is to see the person's answer; null is everyone. The choice outlasts a withdrawn answer, a reload and a look at
 * another page, so that the next answer is no more public than they meant.
 */
export function useDiscretion({
  uri,
  viewer,
  answer,
  event,
}: EventView): [Discretion | null, (chosen: Discretion | null) => void] {
  const key = `discretion ${uri}`
  const usual = useStored(usualDiscretionOf, viewer)
  const [chosen, setChosen] = useState(() =>
    inSession((storage) => CHOICES.find((each) => each === storage.getItem(key))),
  )
  const given = answer.discretion ?? 'public'
  if (answer.status && chosen !== given) setChosen(given)

  // An answer carries its own choice, which is no business of another account on this device.
  const unused = answer.status ? undefined : chosen
  useEffect(() => {
    inSession((storage) => (unused ? storage.setItem(key, unused) : storage.removeItem(key)))
  }, [key, unused])
  const current = chosen ?? (event.sealed ? undefined : usual) ?? 'public'
  return [current === 'public' ? null : current, (next) => setChosen(next ?? 'public')]
}
