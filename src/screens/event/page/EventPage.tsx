import { Link } from '../../../ui/controls/Link.tsx'
import { ReportRow } from '../../../widgets/moderation/index.ts'
import { FollowRow } from '../../../widgets/social/index.ts'
import { Afterwards } from './Afterwards.tsx'
import { AnnounceOffer } from './AnnounceOffer.tsx'
import { Live } from './Live.tsx'
import { PresentedBy, PresenterRow } from './Presenter.tsx'
import { Announcements, Comments } from './lazy-notes.ts'
import { CloudOff, Compass, Pencil, Share } from 'lucide-react'
import { Suspense, useState } from 'react'
import { useTranslation } from 'react-i18next'
import { pointOfCard } from '../../../domain/event/card.ts'
import { isCalledOff, isOver } from '../../../domain/event/event.ts'
import { can, roleOf } from '../../../domain/event/permissions.ts'
import { eventPath, profilePath } from '../../../domain/records/paths.ts'
import type { Discretion } from '../../../domain/rsvp/discreet.ts'
import { objectOf, textOf } from '../../../lib/json.ts'
import { isUnderWay } from '../../../lib/time/schedule.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { closedReason } from '../../../store/rsvp/answer.ts'
import { useNow, useOnline } from '../../../ui/browser/environment.ts'
import { Button, ButtonLink } from '../../../ui/controls/Button.tsx'
import { Notice, Pill } from '../../../ui/display/Pill.tsx'
import { BackButton, Details, Section, useTitle } from '../../../ui/layout/Page.tsx'
import { Row, Rows } from '../../../ui/layout/Rows.tsx'
import { useArrival } from '../../../ui/state/use-arrival.ts'
import { UnsentPill, VisibilityPill } from '../../../widgets/event-list/index.ts'
import { AddToCalendar } from '../../../widgets/export/index.ts'
import { InstallAdvice } from '../../../widgets/install/index.ts'
import { MapOnRequest, PlaceMap } from '../../../widgets/map/index.ts'
import { PersonAvatar, usePerson } from '../../../widgets/people/index.ts'
import { SyncPill } from '../../../widgets/sync-status/index.ts'
import { AddToCollection } from '../../discover/collections/index.ts'
import { Timetable } from '../timetable/index.ts'
import { About } from './About.tsx'
import { AdmissionNotice, SignatureLink } from './AdmissionNotice.tsx'
import { AnswerAudience } from './AnswerAudience.tsx'
import { AnswerBar } from './AnswerBar.tsx'
import { CoHostLinks, CoHostNotice } from './CoHosts.tsx'
import { EventGate } from './EventGate.tsx'
import styles from './EventPage.module.css'
import { Facts } from './Facts.tsx'
import { Guests } from './Guests.tsx'
import { DoorLink, HostBar, isHosting } from './HostBar.tsx'
import { HostLinks } from './HostLinks.tsx'
import { invitationPath } from './invitation.ts'
import { ShutOut } from './Locked.tsx'
import { ManageButton } from './ManageButton.tsx'
import { ChangeNotice, ClashNotice, HiddenNotice, StatusNotice } from './Notices.tsx'
import { OtherDates } from './OtherDates.tsx'
import { OwnReply } from './OwnReply.tsx'
import { Poster } from './Poster.tsx'
import { ProgrammeNotice } from './ProgrammeNotice.tsx'
import { SaveButton } from './SaveButton.tsx'
import { ShareEventSheet, useShareEvent } from './ShareEvent.tsx'
import { useAnswer } from './use-answer.ts'
import { useDiscretion } from './use-discretion.ts'
import { WaitingBadges } from './WaitingBadges.tsx'

/** Someone who came by a link has nothing to go back to, and may not know where they are. */
const cameByLink = ({ viewer }: EventView): boolean => !viewer && !objectOf(history.state).idx

function Toolbar({ shown }: { shown: EventView }) {
  const { t } = useTranslation()
  const share = useShareEvent(shown)
  const hosting = isHosting(shown)
  return (
    <div className={styles.toolbar}>
      {cameByLink(shown) ? (
        <Link to="/discover" className={styles.brand}>
          {t('app.name')}
        </Link>
      ) : (
        <BackButton fallback="/" />
      )}
      <SyncPill />
      {hosting && can(shown.viewer, 'edit', shown) && (
        <ButtonLink icon={Pencil} to={`${eventPath(shown.uri)}/edit`}>
          {t('host.edit')}
        </ButtonLink>
      )}
      {hosting && roleOf(shown.viewer, shown) === 'host' && <DoorLink shown={shown} />}
      {hosting && can(shown.viewer, 'edit', shown) ? <ManageButton shown={shown} /> : <SaveButton shown={shown} />}
      {!hosting && (
        <Button icon={Share} onClick={share}>
          {t('common.share')}
        </Button>
      )}
    </div>
  )
}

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
        {(!event.parent || event.sealed) && <VisibilityPill event={event} />}
        {delivery && <UnsentPill what={t('unsent.saved')} delivery={delivery} />}
      </div>
      <h1 dir="auto">{event.name}</h1>
      <Link to={profilePath(host)} className={styles.host}>
        <PersonAvatar did={host} size="small" />
        {t('event.hostedBy', { name })}
      </Link>
      <CoHostLinks shown={shown} />
      <PresentedBy shown={shown} />
    </div>
  )
}

function Where({ shown: { card, event } }: { shown: EventView }) {
  const { t } = useTranslation()
  const point = pointOfCard(card)
  if (!point) return null
  return (
    <Section title={t('editor.where')}>
      <MapOnRequest secret={!!event.sealed}>
        <PlaceMap {...point} label={t('event.map')} approximate={card.approximate} />
      </MapOnRequest>
      {card.approximate && <p className="muted">{t('event.approximate')}</p>}
    </Section>
  )
}

function EventView({ shown }: { shown: EventView }) {
  const { t } = useTranslation()
  const [online, now] = [useOnline(), useNow()]
  const { uri, event, removed, partial, locked } = shown
  const [isNew, setNew] = useArrival('published')
  const [sharing, setSharing] = useState(false)
  const [discretion, setDiscretion] = useDiscretion(shown)
  const answer = useAnswer(uri)
  const { status } = shown.answer
  const chooseAudience = (chosen: Discretion | null) => (status ? void answer(status, chosen) : setDiscretion(chosen))
  const [hosting, isOpen] = [isHosting(shown), !closedReason(shown, now)]
  const goesAhead = !removed && !locked && !isCalledOff(event.status)
  const [isLive, hasEnded] = [goesAhead && isUnderWay(event, now), goesAhead && isOver(event, now)]
  const announcements = !removed && (
    <Suspense>
      <Announcements shown={shown} />
    </Suspense>
  )
  useTitle(event.name)
  return (
    <article className={styles.page}>
      <Toolbar shown={shown} />
      <div className={styles.cover}>
        <Poster shown={shown} />
      </div>
      <div className={styles.body}>
        <Heading shown={shown} />
        <HiddenNotice shown={shown} />
        {locked ? <ShutOut shown={shown} /> : <StatusNotice shown={shown} />}
        <ProgrammeNotice shown={shown} />
        <ChangeNotice shown={shown} />
        {!removed && !locked && <CoHostNotice shown={shown} />}
        {hosting && <AnnounceOffer shown={shown} />}
        {isLive && <Live shown={shown} />}
        {isLive && announcements}
        <Facts shown={shown} />
        {!isLive && announcements}
        {hasEnded && <Afterwards shown={shown} />}
        {event.series && !removed && <OtherDates shown={shown} seriesUri={event.series.uri} />}
        {!removed && <Guests shown={shown} />}
        {!removed && !isCalledOff(event.status) && <AdmissionNotice shown={shown} />}
        {hosting && (
          <Rows>
            <HostLinks shown={shown} />
          </Rows>
        )}
        {isOpen && <OwnReply shown={shown} />}
        {!hasEnded && <WaitingBadges eventUri={uri} />}
        <ClashNotice shown={shown} />
        {hosting ? (
          <HostBar shown={shown} onShare={() => setSharing(true)} />
        ) : (
          <AnswerBar shown={shown} discretion={discretion} />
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
        <Where shown={shown} />
        <Suspense>{!removed && <Comments shown={shown} />}</Suspense>
        {hosting && (
          <Section title={t('answer.question')}>
            <AnswerBar shown={shown} discretion={discretion} inline />
          </Section>
        )}
        <Rows>
          {isOpen && !event.sealed && (
            <AnswerAudience shown={shown} discretion={discretion} onChange={chooseAudience} />
          )}
          <FollowRow did={shown.host} />
          <AddToCalendar shown={shown} />
          <AddToCollection shown={shown} />
          {hosting && can(shown.viewer, 'edit', shown) && event.listed && <PresenterRow shown={shown} />}
          {cameByLink(shown) && <Row icon={Compass} label={t('event.findMore')} to="/discover" />}
          {shown.subject && !removed && !can(shown.viewer, 'edit', shown) && (
            <ReportRow what="event" subject={shown.subject} name={event.name} isSealed={!!event.sealed} />
          )}
        </Rows>
        {isOpen && event.sealed && <p className="muted">{t(`sealed.answers.${event.sealed}`)}</p>}
        {event.sealed === 'link' && !removed && !locked && (
          <InstallAdvice reason="invitation" path={invitationPath(shown)} />
        )}
        <Details
          rows={[
            [t('details.record'), shown.subject?.uri ?? uri],
            [t('details.version'), shown.subject?.cid],
            [t('details.createdWith'), textOf(shown.value?.createdWith)],
          ]}
        >
          <SignatureLink shown={shown} />
        </Details>
      </div>
      {isNew && <ShareEventSheet shown={shown} isNew onClose={() => setNew(false)} />}
      {sharing && <ShareEventSheet shown={shown} onClose={() => setSharing(false)} />}
    </article>
  )
}

export function EventPage() {
  return <EventGate>{(shown) => <EventView key={shown.uri} shown={shown} />}</EventGate>
}
