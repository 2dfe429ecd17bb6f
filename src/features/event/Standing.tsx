import { BadgeCheck, Gift, Hourglass, QrCode, Ticket, Users } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { readIssuers } from '../../core/attest/authority.ts'
import { readDefinition } from '../../core/attest/badges.ts'
import { isOver } from '../../core/records/event.ts'
import { claimPath, eventPath } from '../../core/records/paths.ts'
import { can } from '../../core/records/permissions.ts'
import { isAnswerPrivate } from '../../store/commands/answer.ts'
import { device } from '../../store/device.ts'
import type { EventView } from '../../store/event-projection.ts'
import { badgeRecord, unclaimedBadges } from '../../store/unclaimed-badges.ts'
import { Actions, ButtonLink } from '../../ui/Button.tsx'
import { useNow } from '../../ui/environment.ts'
import { Notice } from '../../ui/Pill.tsx'
import { Row, Rows } from '../../ui/Rows.tsx'
import { useLive } from '../../ui/use-live.ts'
import { useIssuer } from '../issuer/index.ts'
import { useAccount } from '../session/index.ts'

/** Where the person stands with an event that has a capacity or needs approval. */
function Queue({ shown }: { shown: EventView }) {
  const { t } = useTranslation()
  if (!shown.queue) return null
  const { admission, placesLeft, own: { standing = 'pending', position } = {} } = shown.queue
  const isGuest = !can(shown.viewer, 'host', shown)
  if (shown.answer.status === 'going' && shown.answer.discretion === 'anonymous')
    return <Notice tone="warning" icon={Users} title={t('discreet.noPlace')} />
  if (shown.answer.status === 'going' && isGuest) {
    const state = standing === 'confirmed' ? 'pending' : standing
    return (
      <Notice role="status" icon={Hourglass} title={t(`standing.${state}.title`, { position })}>
        {t(`standing.${state}.text`)}
      </Notice>
    )
  }
  const terms = [
    placesLeft !== undefined && t('standing.placesLeft', { count: placesLeft }),
    placesLeft === 0 && admission.waitlist && isGuest && t('standing.joinWaitlist'),
    admission.approval && t('standing.approval'),
  ]
  return <Notice icon={Users} title={terms.filter(Boolean).join(' · ')} />
}

function TicketLink({ shown: { value } }: { shown: EventView }) {
  const { t } = useTranslation()
  const issuer = useIssuer()
  return (
    <Rows>
      {issuer && readIssuers(value).includes(issuer.did) && <Row icon={Ticket} label={t('tickets.have')} to="/claim" />}
    </Rows>
  )
}

export function Standing({ shown }: { shown: EventView }) {
  const { t } = useTranslation()
  const over = isOver(shown.event, useNow())
  const { uri, confirmed, confirmation, answer, value } = shown
  if (!confirmed) {
    return (
      <>
        {!over && <Queue shown={shown} />}
        {readIssuers(value).length > 0 && <TicketLink shown={shown} />}
      </>
    )
  }
  return (
    <Notice tone="good" role="status" icon={BadgeCheck} title={t('standing.confirmed')}>
      <Actions>
        {!over && (
          <ButtonLink tone="primary" icon={QrCode} to={`${eventPath(uri)}/pass`}>
            {t('pass.show')}
          </ButtonLink>
        )}
        {confirmation && (
          <ButtonLink tone="quiet" to={claimPath(uri)}>
            {t(
              answer.signed ? 'standing.seeSignature' : isAnswerPrivate(shown) ? 'standing.publish' : 'standing.claim',
            )}
          </ButtonLink>
        )}
      </Actions>
    </Notice>
  )
}

/** Badges for this event that the person has yet to claim. */
export function WaitingBadges({ eventUri }: { eventUri: string }) {
  const { t } = useTranslation()
  const account = useAccount()
  const waiting = useLive(['badges for', eventUri, account], async () => {
    const offers = (await unclaimedBadges(device, account)).filter(({ declined }) => !declined)
    const records = await Promise.all(offers.map(({ subjectUri }) => badgeRecord(device, subjectUri)))
    return offers
      .map(({ subjectUri }, i) => ({ subjectUri, ...readDefinition(records[i]) }))
      .filter((badge) => badge.eventUri === eventUri)
  })
  return (
    <Rows>
      {waiting?.map(({ subjectUri, name = '' }) => (
        <Row
          key={subjectUri}
          icon={Gift}
          label={name}
          detail={t('badges.waiting', { count: 1 })}
          to={claimPath(subjectUri)}
        />
      ))}
    </Rows>
  )
}
