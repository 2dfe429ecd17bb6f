import { device } from '../../store/device.ts'
import { type GuestBook, guestBookOf } from '../../store/guest-book.ts'
import type { ShownEvent } from '../../store/shown-event.ts'
import { useLive } from '../../ui/use-live.ts'

export function useGuestBook({ uri, host, viewer }: ShownEvent): GuestBook | undefined {
  return useLive(['guest book', uri, viewer], () => guestBookOf(device, { uri, host, viewer }))
}
