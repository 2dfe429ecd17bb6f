import { useTranslation } from 'react-i18next'
import { device } from '../../../store/device.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { invite } from '../../../store/invitation/invitations.ts'
import { toast } from '../../../ui/layout/toast.ts'

/** Invites people, and says how many of them were new. */
export function useInvite(shown: EventView): (dids: string[]) => Promise<void> {
  const { t } = useTranslation()
  return async (dids) => toast({ message: t('invite.done', { count: await invite(device, shown, dids, Date.now()) }) })
}
