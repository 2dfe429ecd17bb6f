import { BadgeCheck, CircleSlash, Hourglass, QrCode, Ticket, Users } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { type Admission, seatsAsked } from '../../../domain/admission/guest-list.ts'
import { isOpenToAll, isServerIssuer } from '../../../domain/admission/terms.ts'
import { readIssuers } from '../../../domain/attest/authority.ts'
import { isOver } from '../../../domain/event/event.ts'
import { can } from '../../../domain/event/permissions.ts'
import { claimPath, eventPath } from '../../../domain/records/paths.ts'
import { useStored } from '../../../services/stored/index.ts'
import { isRenewed } from '../../../store/badge/stored-offers.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { isAnswerPrivate } from '../../../store/rsvp/answer.ts'
import { useNow } from '../../../ui/browser/environment.ts'
import { ButtonLink } from '../../../ui/controls/Button.tsx'
import { Notice } from '../../../ui/display/Pill.tsx'
import { Row, Rows } from '../../../ui/layout/Rows.tsx'

/** What a guest with no place yet is waiting for. */
function waitOf({ terms, answer, value, event, automatic }: EventView) {
  if (answer.delivery) return 'unsent'
  if (terms?.entry !== 'free') return 'approval'
  if (event.sealed || !readIssuers(value).some(isServerIssuer)) return 'hostsApp'
  return automatic === false ? 'hostsApp' : 'server'
}

function Unconfirmed({ shown, admission: { standing, position } }: { shown: EventView; admission: Admission }) {
  const { t } = useTranslation()
  if (standing === 'confirmed') return null
  const key = standing === 'pending' ? (`pending.${waitOf(shown)}` as const) : standing
  const isRefused = standing === 'declined' || standing === 'cancelled'
  return (
    <Notice
      role="status"
      tone={standing === 'cancelled' ? 'danger' : undefined}
      icon={isRefused ? CircleSlash : standing === 'needsTicket' ? Ticket : Hourglass}
      title={t(`standing.${key}.title`, { position })}
    >
      {t(`standing.${key}.text`)}
    </Notice>
  )
}

/** How to get a place, for someone who has not asked for one. */
function Terms({ shown }: { shown: EventView }) {
  const { t } = useTranslation()
  const { terms, placesLeft, viewer } = shown
  const isGuest = !can(viewer, 'host', shown)
  const parts = [
    placesLeft !== undefined && t('standing.placesLeft', { count: placesLeft }),
    placesLeft === 0 && terms?.entry === 'free' && terms.waitlist && isGuest && t('standing.joinWaitlist'),
    terms?.entry === 'approval' && t('standing.approval'),
    terms?.entry === 'ticket' && t('standing.ticket'),
    !!terms?.friends && placesLeft !== 0 && isGuest && t('reply.mayBring', { count: terms.friends }),
  ]
  const title = parts.filter(Boolean).join(' · ')
  return title ? <Notice icon={Users} title={title} /> : null
}

function Confirmed({ shown, seats, over }: { shown: EventView; seats: number; over: boolean }) {
  const { t } = useTranslation()
  const { uri, viewer, terms, reply } = shown
  const unseated = seatsAsked(terms, { did: viewer, friends: reply?.friends ?? 0 }) - seats
  return (
    <Notice tone="good" role="status" icon={BadgeCheck} title={t('standing.confirmedWith', { count: seats - 1 })}>
      {unseated > 0 && <p>{t('standing.friendsWaiting', { count: unseated })}</p>}
      {!over && (
        <ButtonLink tone="primary" icon={QrCode} to={`${eventPath(uri)}/pass`}>
          {t('pass.show')}
        </ButtonLink>
      )}
    </Notice>
  )
}

/** Where the person stands, and what happens next. */
export function AdmissionNotice({ shown }: { shown: EventView }) {
  const { t } = useTranslation()
  const over = isOver(shown.event, useNow())
  const { admission, answer, terms, viewer } = shown
  if (admission?.standing === 'confirmed') return <Confirmed shown={shown} seats={admission.seats} over={over} />

  let notice = <Terms shown={shown} />
  // With no terms nobody is waiting for anything, and with no limit the answer's own mark says all.
  const saysNothing = admission?.standing === 'pending' && (!terms || isOpenToAll(terms))
  if (admission && !saysNothing) notice = <Unconfirmed shown={shown} admission={admission} />
  else if (terms && answer.status === 'going' && answer.discretion === 'anonymous')
    notice = <Notice tone="warning" icon={Users} title={t('discreet.noPlace')} />
  return (
    <>
      {!over && notice}
      {terms?.entry === 'ticket' && !can(viewer, 'host', shown) && (
        <Rows>
          <Row icon={Ticket} label={t('tickets.have')} to="/claim" />
        </Rows>
      )}
    </>
  )
}

/** A place holds without its signature being published, so this is for under Details. */
export function SignatureLink({ shown }: { shown: EventView }) {
  const { t } = useTranslation()
  const { uri, viewer, confirmation, answer } = shown
  const renewed = useStored(isRenewed, viewer, uri)
  const isSigned = answer.signed && (!renewed || !!answer.delivery)
  if (!confirmation) return null
  return (
    <ButtonLink tone="quiet" to={claimPath(uri)}>
      {t(isSigned ? 'standing.seeSignature' : isAnswerPrivate(shown) ? 'standing.publish' : 'standing.claim')}
    </ButtonLink>
  )
}
