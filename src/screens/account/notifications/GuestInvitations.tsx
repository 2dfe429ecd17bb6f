import { X } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { eventPath } from '../../../domain/records/paths.ts'
import { useStored } from '../../../services/stored/index.ts'
import { device } from '../../../store/device.ts'
import { Store } from '../../../store/engine/database.ts'
import { dropInvitation } from '../../../store/invitation/invitations.ts'
import { type OpenInvitation, unansweredInvitations } from '../../../store/invitation/open-invitations.ts'
import { refreshInvitations } from '../../../sync/catch-up/refresh-invitations.ts'
import { network } from '../../../sync/device-network.ts'
import { IconButton } from '../../../ui/controls/Button.tsx'
import { Link } from '../../../ui/controls/Link.tsx'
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
  const { eventUri, inviter, invitee, isTrusted } = invitation
  const { name } = usePerson(inviter)
  const title = shown?.event.name ?? t('invite.locked.title')
  const dismiss = () => void dropInvitation(device, invitee, invitation, title, Date.now()).catch(reportFailure)
  const invitedBy = <Pill tone="accent">{t('suggestions.invitedBy', { name })}</Pill>
  return (
    <li className={styles.invitation}>
      {shown ? (
        // A stranger's picture is neither fetched nor shown.
        <EventRow card={isTrusted ? shown.card : { ...shown.card, cover: undefined, sealedCover: undefined }} dated>
          {invitedBy}
        </EventRow>
      ) : (
        <Link to={eventPath(eventUri)} className={styles.line}>
          <span className={styles.words}>
            <strong>{title}</strong>
            {t('invite.locked.text')}
            {invitedBy}
          </span>
        </Link>
      )}
      <IconButton icon={X} tone="quiet" label={t('invite.dismiss', { name: title })} onClick={dismiss} />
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
          <h2 className="visually-hidden">{t('suggestions.invited')}</h2>
          <p className="muted">{t('invite.requestsText')}</p>
          {rowsOf(requests)}
        </Disclosure>
      )}
    </>
  )
}
