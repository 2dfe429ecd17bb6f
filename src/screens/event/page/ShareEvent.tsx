import { Suspense, useState } from 'react'
import { can } from '../../../domain/event/permissions.ts'
import { postOf } from '../../../domain/social/bluesky-post.ts'
import { PostSheet } from './lazy-notes.ts'
import { MailPlus, Printer, Repeat } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { placeLabel } from '../../../domain/place/place.ts'
import { eventPath, seriesPath } from '../../../domain/records/paths.ts'
import { invitationFragment } from '../../../domain/sealed/invitation.ts'
import { sealOf } from '../../../domain/sealed/seal.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { useOnline } from '../../../ui/browser/environment.ts'
import { share } from '../../../ui/browser/share.ts'
import { useFormats } from '../../../ui/display/formats.ts'
import { Row } from '../../../ui/layout/Rows.tsx'
import { describeWhenForOthers } from '../../../widgets/event-list/index.ts'
import { ShareSheet, useShortPath } from '../../../widgets/share/index.ts'
import { invitationPath } from './invitation.ts'

/** Hands the link to the device in one tap. A sealed event's name stays out of what that passes on. */
export function useShareEvent(shown: EventView): () => void {
  const shorten = useShortPath(shown.host)
  return () => void share(shown.event.sealed ? '' : shown.event.name, shorten(invitationPath(shown)))
}

interface ShareEventProps {
  shown: EventView
  /** It has just been published. */
  isNew?: boolean
  onClose: () => void
}

export function ShareEventSheet({ shown, isNew, onClose }: ShareEventProps) {
  const { t } = useTranslation()
  const { uri, host, event, value, delivery } = shown
  const { sealed, series, place } = event
  const shorten = useShortPath(host)
  const { date, time } = describeWhenForOthers(event, useFormats(), t)
  const isWaiting = !useOnline() && !!delivery
  const name = sealed ? undefined : event.name
  const notes = [isWaiting && t('share.notSentYet'), sealed && t(`share.sealed.${sealed}`)].filter(Boolean)
  const details = [date, time, place && placeLabel(place)].filter(Boolean).join(' · ')
  const [isPosting, setPosting] = useState(false)
  // An event has one conversation on Bluesky, so a further post is an ordinary one.
  const startsThread = can(shown.viewer, 'edit', shown) && !postOf(value, shown)
  if (isPosting)
    return (
      <Suspense>
        <PostSheet shown={shown} details={details} onClose={onClose} />
      </Suspense>
    )
  return (
    <ShareSheet
      title={t(!isNew ? 'common.share' : isWaiting ? 'share.saved' : 'share.published')}
      owner={host}
      path={invitationPath(shown)}
      name={name}
      details={details}
      onPost={startsThread ? () => setPosting(true) : undefined}
      embeds={event.conference ? ['event', 'programme'] : ['event']}
      intro={notes.length > 0 && <p className="muted">{notes.join(' ')}</p>}
      onClose={onClose}
    >
      {can(shown.viewer, 'announce', shown) && (
        <Row icon={MailPlus} label={t('invite.title')} to={`${eventPath(uri)}/invite`} />
      )}
      {series && (
        <Row
          icon={Repeat}
          label={t('share.series.title')}
          detail={t('share.series.text')}
          onClick={() => void share(name ?? '', shorten(seriesPath(series.uri) + invitationFragment(sealOf(value))))}
        />
      )}
      <Row icon={Printer} label={t('share.poster')} to={`${eventPath(uri)}/poster`} />
    </ShareSheet>
  )
}
