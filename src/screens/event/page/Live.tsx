import { Radio, Video } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { nowAndNext, streamLinkOf } from '../../../domain/event/live.ts'
import { eventPath } from '../../../domain/records/paths.ts'
import { useStored } from '../../../services/stored/index.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { talksOf } from '../../../store/event/host-views.ts'
import { useNow } from '../../../ui/browser/environment.ts'
import { ButtonLink, outward } from '../../../ui/controls/Button.tsx'
import { Link } from '../../../ui/controls/Link.tsx'
import { useFormats } from '../../../ui/display/formats.ts'
import styles from './EventPage.module.css'
function Talks({ label, talks }: { label: string; talks: EventView[] }) {
  const formats = useFormats()
  if (!talks.length) return null
  return (
    <div>
      <h2>{label}</h2>
      <ul>
        {talks.map(({ uri, event: { name, room, startsAt = 0, timezone } }) => (
          <li key={uri}>
            <Link to={eventPath(uri)} dir="auto">
              {name}
            </Link>{' '}
            <small>{[formats.instant(startsAt, 'time', timezone), room].filter(Boolean).join(' · ')}</small>
          </li>
        ))}
      </ul>
    </div>
  )
}

function NowAndNext({ shown: { uri, viewer } }: { shown: EventView }) {
  const { t } = useTranslation()
  const { now, next } = nowAndNext(useStored(talksOf, uri, viewer) ?? [], useNow())
  return (
    <>
      <Talks label={t('live.now')} talks={now} />
      <Talks label={t('live.next')} talks={next} />
    </>
  )
}

/** While an event is on: the way in, and where the programme has got to. */
export function Live({ shown }: { shown: EventView }) {
  const { t } = useTranslation()
  const { joinLink, conference } = shown.event
  const stream = streamLinkOf(shown.event)
  return (
    <section className={styles.live} aria-label={t('when.now')}>
      {joinLink && (
        <ButtonLink tone="primary" icon={Video} to={joinLink} {...outward}>
          {t('live.join')}
        </ButtonLink>
      )}
      {stream && (
        <ButtonLink tone={joinLink ? 'plain' : 'primary'} icon={Radio} to={stream} {...outward}>
          {t('live.watch')}
        </ButtonLink>
      )}
      {conference && <NowAndNext shown={shown} />}
    </section>
  )
}
