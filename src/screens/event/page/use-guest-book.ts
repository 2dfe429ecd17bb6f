import { useMemo } from 'react'
import type { Applicant } from '../../../domain/admission/admission.ts'
import { useStored } from '../../../services/stored/index.ts'
import { doorOf } from '../../../store/admission/door.ts'
import type { DoorRow } from '../../../store/engine/rows.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { type HostedGuest, viewHostedGuests } from '../../../store/event/views.ts'

export type ListedGuest = HostedGuest & Applicant

export interface HostedGuests {
  /** Everyone who has answered or is confirmed. */
  all: HostedGuest[]
  /** Those who have a place or want one. */
  guests: ListedGuest[]
  door: DoorRow
}

/** The host's list and their door. Undefined until both are read. */
export function useGuestBook(shown: EventView): HostedGuests | undefined {
  const { uri, viewer } = shown
  const all = useStored(viewHostedGuests, uri, viewer)
  const door = useStored(doorOf, viewer, uri)
  const guests = useMemo(() => all?.filter((guest): guest is ListedGuest => !!guest.standing), [all])
  return all && guests && door && { all, guests, door }
}
