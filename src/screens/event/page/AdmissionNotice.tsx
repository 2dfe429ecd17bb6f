import { useQuery } from '@tanstack/react-query'
import { BadgeCheck, Gift, Hourglass, QrCode, Ticket, Users } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { readIssuers } from '../../../domain/attest/authority.ts'
import { readDefinition } from '../../../domain/attest/badges.ts'
import { isOver } from '../../../domain/event/event.ts'
import { can } from '../../../domain/event/permissions.ts'
import { claimPath, eventPath } from '../../../domain/records/paths.ts'
import { MINUTE, SECOND } from '../../../lib/time/instants.ts'
import { useAccount } from '../../../services/session/index.ts'
import { useStored } from '../../../services/stored/index.ts'
import { isRenewed } from '../../../store/badge/stored-offers.ts'
import { badgeRecord, unclaimedBadges } from '../../../store/badge/unclaimed-badges.ts'
import { device } from '../../../store/device.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { isAnswerPrivate } from '../../../store/rsvp/answer.ts'
import { refreshQueuePlace } from '../../../sync/catch-up/queue-place.ts'
import { network } from '../../../sync/device-network.ts'
import { useNow } from '../../../ui/browser/environment.ts'
import { Actions, ButtonLink } from '../../../ui/controls/Button.tsx'
import { Notice } from '../../../ui/display/Pill.tsx'
import { Row, Rows } from '../../../ui/layout/Rows.tsx'
import { useLive } from '../../../ui/state/use-live.ts'
import { useIssuer } from '../../../widgets/issuer/index.ts'

const [PLACE_POLL, UNPLACED_POLL] = [MINUTE, 3 * SECOND]
const MAX_EAGER_POLLS = 10

/** At a large event, keeps asking the index where a guest stands: often until it has heard of their answer. */
function usePlaceFromIndex({ uri, viewer, answer, queue }: EventView): void {
  const isWaiting = answer.status === 'going' && answer.discretion !== 'anonymous' && !answer.delivery
  useQuery({
    queryKey: ['queue place', uri, viewer, answer.discretion, answer.pinnedCid, isWaiting],
    queryFn: () => refreshQueuePlace(network, uri).then(() => null),
    enabled: !!queue?.fromIndex && isWaiting,
    refetchInterval: ({ state }) =>
      queue?.own || state.dataUpdateCount > MAX_EAGER_POLLS ? PLACE_POLL : UNPLACED_POLL,
    gcTime: 0,
  })
}

/** Where the person stands with an event that has a capacity or needs approval. */
function Queue({ shown }: { shown: EventView }) {
  const { t } = useTranslation()
  usePlaceFromIndex(shown)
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
  const title = terms.filter(Boolean).join(' · ')
  return title ? <Notice icon={Users} title={title} /> : null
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

export function AdmissionNotice({ shown }: { shown: EventView }) {
  const { t } = useTranslation()
  const over = isOver(shown.event, useNow())
  const { uri, viewer, confirmed, confirmation, answer, value } = shown
  const renewed = useStored(isRenewed, viewer, uri)
  const isSigned = answer.signed && (!renewed || !!answer.delivery)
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
            {t(isSigned ? 'standing.seeSignature' : isAnswerPrivate(shown) ? 'standing.publish' : 'standing.claim')}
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
