import { X } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { useStored } from '../../../services/stored/index.ts'
import { device } from '../../../store/device.ts'
import { Store } from '../../../store/engine/database.ts'
import { dropInvitation } from '../../../store/invitation/invitations.ts'
import { type OpenInvitation, unansweredInvitations } from '../../../store/invitation/open-invitations.ts'
import { refreshInvitations } from '../../../sync/catch-up/refresh-invitations.ts'
import { network } from '../../../sync/device-network.ts'
import { IconButton } from '../../../ui/controls/Button.tsx'
import { Pill } from '../../../ui/display/Pill.tsx'
import { Disclosure, Section } from '../../../ui/layout/Page.tsx'
import { reportFailure } from '../../../ui/layout/toast.ts'
import { useRefresh } from '../../../ui/state/use-refresh.ts'
import { EventRow } from '../../../widgets/event-list/index.ts'
import { usePerson } from '../../../widgets/people/index.ts'
import styles from './Inbox.module.css'
export const openInvitations = (store: Store, account: string) => unansweredInvitations(store, account, Date.now())

function InvitationRow({ shown, ...invitation }: OpenInvitation) {
  const { t } = useTranslation()
  const { name } = usePerson(invitation.inviter)
  const dismiss = () =>
    void dropInvitation(device, shown.viewer, invitation, shown.event.name, Date.now()).catch(reportFailure)
  return (
    <li className={styles.invitation}>
      <EventRow card={shown.card} dated coverless={!invitation.isTrusted}>
        <Pill tone="accent">{t('suggestions.invitedBy', { name })}</Pill>
      </EventRow>
      <IconButton icon={X} tone="quiet" label={t('invite.dismiss', { name: shown.event.name })} onClick={dismiss} />
    </li>
  )
}

const rowsOf = (invitations: OpenInvitation[]) => (
  <ul>
    {invitations.map((invitation) => (
      <InvitationRow key={invitation.eventUri} {...invitation} />
    ))}
  </ul>
)

/** Invitations, until they are answered or dismissed. Those from strangers are folded away. */
export function GuestInvitations({ account }: { account: string }) {
  const { t } = useTranslation()
  const all = useStored(openInvitations, account) ?? []
  useRefresh(['received invitations', account], () => refreshInvitations(network, account))
  const { trusted, requests } = Object.groupBy(all, ({ isTrusted }) => (isTrusted ? 'trusted' : 'requests'))
  return (
    <>
      {trusted && <Section title={t('suggestions.invited')}>{rowsOf(trusted)}</Section>}
      {requests && (
        <Disclosure title={t('invite.requests', { number: requests.length })}>
          <p className="muted">{t('invite.requestsText')}</p>
          {rowsOf(requests)}
        </Disclosure>
      )}
    </>
  )
}
