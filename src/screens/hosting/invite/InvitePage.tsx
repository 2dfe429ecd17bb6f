import { KeyRound, Send, X } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import type { GuestInvitation } from '../../../domain/invitation/invitation.ts'
import { useStored } from '../../../services/stored/index.ts'
import { device } from '../../../store/device.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { dropInvitation, invitationsBy, takesInvitations } from '../../../store/invitation/invitations.ts'
import type { Delivery } from '../../../store/outbox/overlay.ts'
import { refreshSentInvitations } from '../../../sync/catch-up/refresh-invitations.ts'
import { network } from '../../../sync/device-network.ts'
import { Actions, Button, IconButton } from '../../../ui/controls/Button.tsx'
import { Notice } from '../../../ui/display/Pill.tsx'
import { Section } from '../../../ui/layout/Page.tsx'
import { reportFailure } from '../../../ui/layout/toast.ts'
import { useRefresh } from '../../../ui/state/use-refresh.ts'
import { UnsentPill } from '../../../widgets/event-list/index.ts'
import { AddByHandle, PersonLine, usePerson } from '../../../widgets/people/index.ts'
import { EventHeadline, HostPage, useShareEvent } from '../../event/page/index.ts'
import { ByMail } from './ByMail.tsx'
import { Sources } from './Sources.tsx'
import { useInvite } from './use-invite.ts'

const PAGE = 50

function Invited({ invitation, title }: { invitation: GuestInvitation & { delivery?: Delivery }; title: string }) {
  const { t } = useTranslation()
  const { invitee, inviter, delivery } = invitation
  const { name } = usePerson(invitee)
  const takeBack = () => void dropInvitation(device, inviter, invitation, title, Date.now()).catch(reportFailure)
  return (
    <PersonLine did={invitee} marks={delivery && <UnsentPill what={t('invite.invited')} delivery={delivery} />}>
      <IconButton icon={X} label={t('invite.takeBack', { name })} onClick={takeBack} />
    </PersonLine>
  )
}

function Sent({ shown: { uri, viewer, event, delivery } }: { shown: EventView }) {
  const { t } = useTranslation()
  const sent = useStored(invitationsBy, viewer, uri) ?? []
  const [limit, setLimit] = useState(PAGE)
  useRefresh(['sent invitations', viewer, uri], () => refreshSentInvitations(network, viewer, uri), {
    enabled: !delivery,
  })
  if (!sent.length) return null
  return (
    <Section title={t('invite.sent', { count: sent.length })}>
      <ul>
        {sent.slice(0, limit).map((invitation) => (
          <Invited key={invitation.invitee} invitation={invitation} title={event.name} />
        ))}
      </ul>
      {sent.length > limit && <Button onClick={() => setLimit(limit + PAGE)}>{t('common.showMore')}</Button>}
    </Section>
  )
}

function Inviting({ shown }: { shown: EventView }) {
  const { t } = useTranslation()
  const share = useShareEvent(shown)
  const invite = useInvite(shown)
  return (
    <>
      <EventHeadline event={shown.event} />
      {takesInvitations(shown) ? (
        <>
          <p className="muted">
            {t('invite.intro')} {shown.event.sealed && t('invite.followersOnly')}
          </p>
          <AddByHandle
            label={t('invite.handles')}
            hint={t('invite.handlesHint')}
            action={t('invite.send')}
            host={shown.viewer}
            takesSeveral
            onFound={invite}
          />
          <Sources shown={shown} />
          <Sent shown={shown} />
        </>
      ) : (
        <Notice icon={KeyRound} title={t('invite.private.title')}>
          <p>{t('invite.private.text')}</p>
          <Actions>
            <Button tone="primary" icon={Send} onClick={share}>
              {t('share.send')}
            </Button>
          </Actions>
        </Notice>
      )}
      <ByMail shown={shown} />
    </>
  )
}

export function InvitePage() {
  const { t } = useTranslation()
  return (
    <HostPage title={t('invite.title')} action="announce">
      {(shown) => <Inviting shown={shown} />}
    </HostPage>
  )
}
