import { useMemo } from 'react'
import { arrivals, type CheckIn } from '../../../domain/admission/check-ins.ts'
import { useStored } from '../../../services/stored/index.ts'
import { doorOf } from '../../../store/admission/door-row.ts'
import type { ListedGuest } from '../../../store/admission/guest-book.ts'
import type { DoorRow } from '../../../store/engine/signature-rows.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { type HostedGuest, shortfallOfList, viewHostedGuests } from '../../../store/guests/views.ts'

export type { ListedGuest }

export interface HostedGuests {
  /** Everyone who has answered or is confirmed. */
  all: HostedGuest[]
  /** Those who have a place or want one. */
  guests: ListedGuest[]
  door: DoorRow
  /** Who is in, each with their check-in. */
  arrived: Map<string, CheckIn>
  /** The list is still on its way to this device. */
  progress?: { done: number; total: number }
  /** It is longer than a device takes. */
  isCut: boolean
}

/** The host's list and their door. Undefined until both are read. */
export function useGuestBook(shown: EventView): HostedGuests | undefined {
  const { uri, viewer } = shown
  const all = useStored(viewHostedGuests, uri, viewer)
  const door = useStored(doorOf, viewer, uri)
  const guests = useMemo(() => all?.filter((guest): guest is ListedGuest => !!guest.standing), [all])
  const arrived = useMemo(() => arrivals(door?.checkIns ?? []), [door])
  const shortfall = useStored(shortfallOfList, uri)
  return all && guests && door && shortfall && { all, guests, door, arrived, ...shortfall }
}
