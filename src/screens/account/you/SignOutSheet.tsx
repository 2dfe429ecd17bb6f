import { TriangleAlert } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { logged } from '../../../lib/error-log.ts'
import { findRegistration } from '../../../lib/service-worker.ts'
import { leavePage } from '../../../services/session/index.ts'
import { accountSummary } from '../../../store/account/account-summary.ts'
import { device } from '../../../store/device.ts'
import { calendarOf } from '../../../store/event/views.ts'
import { network } from '../../../sync/device-network.ts'
import { Button, ButtonLink } from '../../../ui/controls/Button.tsx'
import { Notice } from '../../../ui/display/Pill.tsx'
import { Sheet } from '../../../ui/layout/Sheet.tsx'
import { useAction } from '../../../ui/state/use-action.ts'
import { useLive } from '../../../ui/state/use-live.ts'
import { usePerson } from '../../../widgets/people/index.ts'
import { OUTBOX_PATH } from '../../../widgets/sync-status/index.ts'

/** Ends the push subscription, and takes what it has shown off the lock screen. */
async function silence(account: string): Promise<void> {
  const registration = await findRegistration()
  if (!registration?.pushManager) return
  await (await import('../../../sync/notices/push.ts')).endPush(network, registration.pushManager, account)
  for (const shown of await registration.getNotifications()) shown.close()
}

async function leave(account: string): Promise<void> {
  const { signOut } = await import('../../../sync/session/sign-in.ts')
  await leavePage(() =>
    Promise.all([silence(account).catch(logged('end the notifications')), signOut(network, account)]),
  )
}

function StillSignedIn({ did }: { did: string }) {
  const { t } = useTranslation()
  return <p>{t('signOut.next', { name: usePerson(did).name })}</p>
}

export function SignOutSheet({ account, next, onClose }: { account: string; next?: string; onClose: () => void }) {
  const { t } = useTranslation()
  const held = useLive(['sign-out', account], async () => ({
    ...(await accountSummary(device, account)),
    hasKeys: (await calendarOf(device, account)).some(({ event }) => event.sealed === 'link'),
  }))
  const { unsent, drafts } = held ?? {}
  const { mutate, isPending } = useAction(leave)
  return (
    <Sheet title={t('signOut.title')} onClose={onClose}>
      {!!unsent && <Notice tone="danger" icon={TriangleAlert} title={t('signOut.unsent', { count: unsent })} />}
      {!!drafts && <Notice tone="warning" icon={TriangleAlert} title={t('signOut.drafts', { count: drafts })} />}
      {held?.hasUnsavedKey && <Notice tone="danger" icon={TriangleAlert} title={t('signOut.key')} />}
      {held?.hasCheckIns && <Notice tone="warning" icon={TriangleAlert} title={t('signOut.checkIns')} />}
      {held?.hasKeys && (
        <Notice tone="danger" icon={TriangleAlert} title={t('sealed.signOut')}>
          <ButtonLink to="/you/storage">{t('backup.export')}</ButtonLink>
        </Notice>
      )}
      <p>{t('signOut.cleared')}</p>
      <p className="muted">{t('signOut.remembered')}</p>
      {next && <StillSignedIn did={next} />}
      {!!unsent && (
        <ButtonLink tone="primary" to={OUTBOX_PATH}>
          {t('signOut.review')}
        </ButtonLink>
      )}
      <Button tone="danger" disabled={isPending || !held} onClick={() => mutate(account)}>
        {unsent ? t('signOut.anyway') : t('signOut.action')}
      </Button>
    </Sheet>
  )
}
