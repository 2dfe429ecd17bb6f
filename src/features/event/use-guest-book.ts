import { device } from '../../store/device.ts'
import { type GuestBook, guestBookOf } from '../../store/guest-book.ts'
import type { ShownEvent } from '../../store/shown-event.ts'
import { useLive } from '../../ui/use-live.ts'

export function useGuestBook({ uri, host }: ShownEvent): GuestBook | undefined {
  return useLive(['guest book', uri], () => guestBookOf(device, { uri, host }))
}
