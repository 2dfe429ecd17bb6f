import { CalendarDays, type LucideIcon, MapPin, Mic, Presentation, Ticket, Video } from 'lucide-react'
import { Fragment, type ReactNode } from 'react'
import { useTranslation } from 'react-i18next'
import { pointOfCard } from '../../../domain/event/card.ts'
import { townOf } from '../../../domain/event/event.ts'
import { addressLine, directionsLink } from '../../../domain/place/address.ts'
import type { Place } from '../../../domain/place/place.ts'
import { readSpeakers, type Speaker } from '../../../domain/programme/speakers.ts'
import { eventPath, profilePath } from '../../../domain/records/paths.ts'
import { readTicketTypes } from '../../../domain/tickets/ticket-types.ts'
import { useAccount } from '../../../services/session/index.ts'
import { useStored } from '../../../services/stored/index.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { viewEvent } from '../../../store/event/views.ts'
import { refreshEvent } from '../../../sync/catch-up/refresh-event.ts'
import { network } from '../../../sync/device-network.ts'
import { outward } from '../../../ui/controls/Button.tsx'
import { Link } from '../../../ui/controls/Link.tsx'
import { OutwardLink } from '../../../ui/controls/OutwardLink.tsx'
import { useFormats } from '../../../ui/display/formats.ts'
import { useRefresh } from '../../../ui/state/use-refresh.ts'
import { describeWhen } from '../../../widgets/event-list/index.ts'
import styles from './Facts.module.css'

function Fact({ icon: Icon, title, children }: { icon: LucideIcon; title: ReactNode; children?: ReactNode }) {
  return (
    <li className={styles.fact}>
      <span>
        <Icon />
      </span>
      <div>
        <strong>{title}</strong>
        {children && <p>{children}</p>}
      </div>
    </li>
  )
}

function PlaceFact({ place }: { place: Place }) {
  const { t } = useTranslation()
  const address = addressLine(place)
  const directions = directionsLink(place, navigator.userAgent)
  return (
    <Fact icon={MapPin} title={place.name ?? address ?? t('event.pinnedPlace')}>
      {place.name && address && `${address} · `}
      {directions && (
        <a href={directions} {...outward}>
          {t('event.directions')}
        </a>
      )}
    </Fact>
  )
}

function ConferenceFact({ uri, room }: { uri: string; room?: string }) {
  const { t } = useTranslation()
  const account = useAccount()
  const conference = useStored(viewEvent, uri, account)
  useRefresh(['conference', uri], () => refreshEvent(network, uri), { enabled: conference === null })
  return (
    <Fact icon={Presentation} title={room ?? t('timetable.noRoom')}>
      <Link to={eventPath(uri)}>{conference?.event.name ?? t('timetable.title')}</Link>
    </Fact>
  )
}

function SpeakersFact({ speakers }: { speakers: Speaker[] }) {
  const { t } = useTranslation()
  if (!speakers.length) return null
  const names = speakers.map(({ name, id }, i) => (
    <Fragment key={id ?? name}>
      {i > 0 && ', '}
      <bdi>{id ? <Link to={profilePath(id)}>{name}</Link> : name}</bdi>
    </Fragment>
  ))
  return (
    <Fact icon={Mic} title={names}>
      {t('programme.speakers', { count: speakers.length })}
    </Fact>
  )
}

/** When and where. */
export function Facts({ shown: { event, card, partial, value } }: { shown: EventView }) {
  const { t } = useTranslation()
  const { date, time, local } = describeWhen(event, useFormats(), t, townOf(event))
  const { place, mode, joinLink, signUp } = event
  // Only the index decodes H3 cells.
  const point = place?.point ?? (place?.cell ? pointOfCard(card) : undefined)
  return (
    <ul className={styles.facts}>
      <Fact icon={CalendarDays} title={date}>
        {[time, local].filter(Boolean).join(' · ')}
      </Fact>
      {place && <PlaceFact place={{ ...place, point }} />}
      {event.parent && <ConferenceFact uri={event.parent} room={event.room} />}
      <SpeakersFact speakers={readSpeakers(value)} />
      {!place && !event.parent && mode !== 'virtual' && <Fact icon={MapPin} title={t('event.noPlace')} />}
      {(mode !== 'inperson' || joinLink) && (
        <Fact icon={Video} title={t(mode === 'virtual' ? 'mode.virtual' : 'event.alsoOnline')}>
          {joinLink ? <OutwardLink to={joinLink} /> : !partial && !event.links.length && t('event.noJoinLink')}
        </Fact>
      )}
      {signUp && !readTicketTypes(value).length && (
        <Fact icon={Ticket} title={t('event.signUp')}>
          <OutwardLink to={signUp.uri} />
        </Fact>
      )}
    </ul>
  )
}
