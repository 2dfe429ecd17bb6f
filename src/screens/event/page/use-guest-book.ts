import type { Applicant } from '../../../domain/admission/admission.ts'
import { useStored } from '../../../services/stored/index.ts'
import { doorOf } from '../../../store/admission/guest-book.ts'
import { device } from '../../../store/device.ts'
import type { DoorRow } from '../../../store/engine/rows.ts'
import type { EventView, HostedGuest } from '../../../store/event/projection.ts'
import { viewHostedGuests } from '../../../store/event/views.ts'
import { useLive } from '../../../ui/state/use-live.ts'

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
  const all = useLive(['hosted guests', uri, viewer], () => viewHostedGuests(device, shown))
  const door = useStored(doorOf, viewer, uri)
  return all && door && { all, guests: all.filter((guest): guest is ListedGuest => !!guest.standing), door }
}
