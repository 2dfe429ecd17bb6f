import { Printer } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { townOf } from '../../../domain/event/event.ts'
import { addressLine } from '../../../domain/place/address.ts'
import { eventPath } from '../../../domain/records/paths.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { useFormats } from '../../../ui/display/formats.ts'
import { QrCode } from '../../../ui/display/QrCode.tsx'
import { Page } from '../../../ui/layout/Page.tsx'
import { Cover, describeWhen } from '../../../widgets/event-list/index.ts'
import { usePerson } from '../../../widgets/people/index.ts'
import { useShortPath } from '../../../widgets/share/index.ts'
import { EventGate, invitationPath } from '../../event/page/index.ts'
import styles from './Print.module.css'

function Poster({ shown }: { shown: EventView }) {
  const { t } = useTranslation()
  const { uri, host, event } = shown
  const { place, sealed } = event
  const { date, time, local } = describeWhen(event, useFormats(), t, townOf(event))
  const { name } = usePerson(host)
  const short = useShortPath(host)(eventPath(uri))
  const where = [place?.name, place && addressLine(place), event.mode !== 'inperson' && t('mode.virtual')]
  return (
    <Page title={t('poster.title')} back={eventPath(uri)}>
      {sealed && <p className="muted">{t(`share.sealed.${sealed}`)}</p>}
      <Button tone="primary" icon={Printer} onClick={() => print()}>
        {t('print.title')}
      </Button>
      <div className={styles.paper}>
        <article className={styles.poster}>
          <figure>
            <Cover eventUri={uri} cid={event.cover?.cid} sealedCid={event.sealedCover?.cid} link={event.imageLink} />
          </figure>
          <h2 dir="auto" data-long={event.name.length > 40 || undefined}>
            {event.name}
          </h2>
          <div>
            <strong>{date}</strong>
            <p>{[time, local].filter(Boolean).join(' · ')}</p>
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
