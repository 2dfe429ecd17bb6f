import { CloudOff, Send, Share } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { Link } from 'react-router'
import { pointOfCard } from '../../../domain/event/card.ts'
import { isCalledOff } from '../../../domain/event/event.ts'
import { can } from '../../../domain/event/permissions.ts'
import { profilePath } from '../../../domain/records/paths.ts'
import { textOf } from '../../../lib/json.ts'
import { isUnderWay } from '../../../lib/time/schedule.ts'
import { useAccount } from '../../../services/session/index.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { closedReason } from '../../../store/rsvp/answer.ts'
import { useNow, useOnline } from '../../../ui/browser/environment.ts'
import { Button, IconButton } from '../../../ui/controls/Button.tsx'
import { Notice, Pill } from '../../../ui/display/Pill.tsx'
import { BackButton, Details, Section, useTitle } from '../../../ui/layout/Page.tsx'
import { useArrival } from '../../../ui/state/use-arrival.ts'
import { Cover, UnsentPill, VisibilityPill } from '../../../widgets/event-list/index.ts'
import { AddToCalendar } from '../../../widgets/export/index.ts'
import { InstallAdvice } from '../../../widgets/install/index.ts'
import { MapOnRequest, PlaceMap } from '../../../widgets/map/index.ts'
import { PersonAvatar, usePerson } from '../../../widgets/people/index.ts'
import { SyncPill } from '../../../widgets/sync-status/index.ts'
import { AddToCollection } from '../../discover/collections/index.ts'
import { Timetable } from '../timetable/index.ts'
import { About } from './About.tsx'
import { AdmissionNotice } from './AdmissionNotice.tsx'
import { AnswerBar } from './AnswerBar.tsx'
import { CoHostLinks, CoHostTools } from './CoHosts.tsx'
import { EventGate } from './EventGate.tsx'
import styles from './EventPage.module.css'
import { Facts } from './Facts.tsx'
import { Guests } from './Guests.tsx'
import { HostTools } from './HostTools.tsx'
import { OwnReply } from './OwnReply.tsx'
import { WaitingBadges } from './WaitingBadges.tsx'
import { invitationPath } from './invitation.ts'
import { ShutOut } from './Locked.tsx'
import { ChangeNotice, ClashNotice, StatusNotice } from './Notices.tsx'
import { OtherDates } from './OtherDates.tsx'
import { SaveButton } from './SaveButton.tsx'
import { ShareEventSheet, useShareEvent } from './ShareEvent.tsx'

function Heading({ shown }: { shown: EventView }) {
  const { event, host, delivery, removed } = shown
  const { t } = useTranslation()
  const now = useNow()
  const { name } = usePerson(host)
  const goingAhead = !removed && !isCalledOff(event.status)
  return (
    <div className={styles.heading}>
      <div className={styles.pills}>
        {goingAhead && isUnderWay(event, now) && <Pill tone="accent">{t('when.now')}</Pill>}
        {goingAhead && event.status !== 'scheduled' && <Pill tone="warning">{t(`status.${event.status}`)}</Pill>}
        <VisibilityPill event={event} />
        {delivery && <UnsentPill what={t('unsent.saved')} delivery={delivery} />}
      </div>
      <h1 dir="auto">{event.name}</h1>
      <Link to={profilePath(host)} className={styles.host}>
        <PersonAvatar did={host} size="small" />
        {t('event.hostedBy', { name })}
      </Link>
      <CoHostLinks shown={shown} />
    </div>
  )
}

function EventView({ shown }: { shown: EventView }) {
  const { t } = useTranslation()
  const account = useAccount()
  const [online, now] = [useOnline(), useNow()]
  const { uri, event, removed, partial } = shown
  const point = pointOfCard(shown.card)
  const hosting = can(account, 'edit', shown) && !removed && !shown.locked
  const [isNew, setNew] = useArrival('published')
  const [sharing, setSharing] = useState(false)
  const shareLink = useShareEvent(shown)
  const share = can(account, 'host', shown) && !removed && !shown.locked ? () => setSharing(true) : shareLink
  useTitle(event.name)
  return (
    <article className={styles.page}>
      <div className={styles.toolbar}>
        <BackButton fallback={account ? '/' : '/discover'} />
        <SyncPill />
        <AddToCalendar shown={shown} />
        <AddToCollection shown={shown} />
        <SaveButton shown={shown} />
        <IconButton icon={Share} label={t('common.share')} onClick={share} />
      </div>
      {isNew && <ShareEventSheet shown={shown} isNew onClose={() => setNew(false)} />}
      {sharing && <ShareEventSheet shown={shown} onClose={() => setSharing(false)} />}
      <div className={styles.cover} data-off={removed || isCalledOff(event.status) || undefined}>
        <Cover
          eventUri={uri}
          cid={event.cover?.cid}
          sealedCid={event.sealedCover?.cid}
          link={event.imageLink}
          alt={(event.cover ?? event.sealedCover)?.alt}
        />
      </div>
      <div className={styles.body}>
        <Heading shown={shown} />
        {shown.locked ? <ShutOut shown={shown} /> : <StatusNotice shown={shown} />}
        <ChangeNotice shown={shown} />
        {hosting && event.sealed === 'link' && (
          <Button tone="primary" icon={Send} onClick={share}>
            {t('sealed.invite')}
          </Button>
        )}
        {hosting && event.sealed && shown.delivery && !online && <p className="muted">{t('sealed.notSentYet')}</p>}
        {hosting && <HostTools shown={shown} />}
        {!removed && !shown.locked && <CoHostTools shown={shown} />}
        <Facts shown={shown} />
        {event.series && !removed && <OtherDates shown={shown} seriesUri={event.series.uri} />}
        {!removed && <Guests shown={shown} />}
        {!removed && !isCalledOff(event.status) && <AdmissionNotice shown={shown} />}
        {!closedReason(shown, now) && <OwnReply shown={shown} />}
        <WaitingBadges eventUri={uri} />
        <ClashNotice shown={shown} />
        <AnswerBar shown={shown} />
        {event.sealed === 'link' && !removed && !shown.locked && (
          <InstallAdvice reason="invitation" path={invitationPath(shown)} />
        )}
        {partial && !online && !removed && <Notice icon={CloudOff} title={t('event.partial')} />}
        <About shown={shown} />
      </div>
      {event.conference && (
        <div className={styles.across}>
          <Timetable conference={shown} />
        </div>
      )}
      <div className={styles.body}>
        {point && (
          <Section title={t('editor.where')}>
            <MapOnRequest secret={!!event.sealed}>
              <PlaceMap {...point} label={t('event.map')} approximate={shown.card.approximate} />
            </MapOnRequest>
            {shown.card.approximate && <p className="muted">{t('event.approximate')}</p>}
          </Section>
        )}
        <Details
          rows={[
            [t('details.record'), shown.subject?.uri ?? uri],
            [t('details.version'), shown.subject?.cid],
            [t('details.createdWith'), textOf(shown.value?.createdWith)],
          ]}
        />
      </div>
    </article>
  )
}

export function EventPage() {
  return <EventGate>{(shown) => <EventView key={shown.uri} shown={shown} />}</EventGate>
}
