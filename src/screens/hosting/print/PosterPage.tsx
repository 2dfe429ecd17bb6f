import { Printer } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { addressLine } from '../../../domain/place/address.ts'
import { eventPath } from '../../../domain/records/paths.ts'
import { canonicalEventUri } from '../../../domain/records/uris.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { Art } from '../../../ui/display/Art.tsx'
import { useFormats } from '../../../ui/display/formats.ts'
import { QrCode } from '../../../ui/display/QrCode.tsx'
import { ActionBar, Page } from '../../../ui/layout/Page.tsx'
import { describeWhenForOthers, useCover } from '../../../widgets/event-list/index.ts'
import { usePerson } from '../../../widgets/people/index.ts'
import { useShortPath } from '../../../widgets/share/index.ts'
import { EventGate, invitationPath } from '../../event/page/index.ts'
import styles from './Print.module.css'

function Poster({ shown }: { shown: EventView }) {
  const { t } = useTranslation()
  const { uri, host, event } = shown
  const { place, sealed, status } = event
  const { date, time } = describeWhenForOthers(event, useFormats(), t)
  const picture = useCover({
    eventUri: uri,
    cid: event.cover?.cid,
    sealedCid: event.sealedCover?.cid,
    link: event.imageLink,
  })
  const { name } = usePerson(host)
  const short = useShortPath(host)(eventPath(uri))
  const where = [place?.name, place && addressLine(place), event.mode !== 'inperson' && t('mode.virtual')]
  return (
    <Page title={t('poster.title')} back={eventPath(uri)}>
      {sealed && <p className="muted">{t(`share.sealed.${sealed}`)}</p>}
      <ActionBar>
        <Button tone="primary" icon={Printer} onClick={() => print()}>
          {t('print.title')}
        </Button>
      </ActionBar>
      <div className={styles.paper}>
        <article className={styles.poster}>
          <figure>
            {picture ? <img {...picture} alt={event.cover?.alt ?? ''} /> : <Art seed={canonicalEventUri(uri)} />}
          </figure>
          <h2 dir="auto" data-long={event.name.length > 40 || undefined}>
            {event.name}
          </h2>
          <div>
            <strong>{[status !== 'scheduled' && t(`status.${status}`), date].filter(Boolean).join(' · ')}</strong>
            <p>{time}</p>
            <p dir="auto">{where.filter(Boolean).join(' · ')}</p>
            <small>{t('event.hostedBy', { name })}</small>
          </div>
          <footer>
            <QrCode text={location.origin + invitationPath(shown)} label={t('share.code')} />
            <strong>{t('poster.scan')}</strong>
          </footer>
          {sealed !== 'link' && <small>{location.host + short}</small>}
        </article>
      </div>
    </Page>
  )
}

export const PosterPage = () => <EventGate>{(shown) => <Poster shown={shown} />}</EventGate>
