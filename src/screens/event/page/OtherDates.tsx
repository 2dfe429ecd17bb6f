import { Repeat } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { EVENT, SEALED_EVENT, SEALED_SERIES, SERIES } from '../../../domain/records/nsids.ts'
import { eventPath } from '../../../domain/records/paths.ts'
import { readRule } from '../../../domain/series/repeat.ts'
import { dayOfEvent } from '../../../domain/series/series.ts'
import { hasEnded } from '../../../lib/time/schedule.ts'
import { useAccount } from '../../../services/session/index.ts'
import { useStored } from '../../../services/stored/index.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { viewDates } from '../../../store/event/host-views.ts'
import { seriesOf } from '../../../store/series/read-series.ts'
import { mirror } from '../../../sync/catch-up/reconcile.ts'
import { network } from '../../../sync/device-network.ts'
import { useNow } from '../../../ui/browser/environment.ts'
import { useFormats } from '../../../ui/display/formats.ts'
import { Awaiting } from '../../../ui/layout/Awaiting.tsx'
import { Row, Rows } from '../../../ui/layout/Rows.tsx'
import { Sheet } from '../../../ui/layout/Sheet.tsx'
import { useRefresh } from '../../../ui/state/use-refresh.ts'
import { ANSWER_ICONS, describeWhen } from '../../../widgets/event-list/index.ts'
import { describeRepeat, stillRepeats } from './describe-repeat.ts'

/** The index lists neither unlisted nor sealed dates, so they are read from the host's PDS. */
const useMirror = (host: string, collection: string) =>
  useRefresh(['mirror', host, collection], () => mirror(network, host, [collection]))

function Dates({ shown, seriesUri }: { shown: EventView; seriesUri: string }) {
  const { t } = useTranslation()
  const formats = useFormats()
  const account = useAccount()
  const now = useNow()
  const query = useMirror(shown.host, shown.event.sealed ? SEALED_EVENT : EVENT)
  const all = useStored(viewDates, seriesUri, account)
  const coming = all?.filter(({ uri, event }) => uri !== shown.uri && !hasEnded(event, now))
  if (!coming?.length)
    return (
      <Awaiting query={query}>
        <p className="muted">{t('repeat.noMore')}</p>
      </Awaiting>
    )
  return (
    <Rows>
      {coming.map(({ uri, event, answer: { status } }) => {
        const { date, time } = describeWhen(event, formats, t)
        const marks = [
          time,
          event.status !== 'scheduled' && t(`status.${event.status}`),
          status && t(`answer.${status}`),
        ]
        return (
          <Row
            key={uri}
            icon={status ? ANSWER_ICONS[status] : Repeat}
            label={date}
            detail={marks.filter(Boolean).join(' · ')}
            to={eventPath(uri)}
          />
        )
      })}
    </Rows>
  )
}

/** How an event repeats, and the way to its other dates. */
export function OtherDates({ shown, seriesUri }: { shown: EventView; seriesUri: string }) {
  const { t } = useTranslation()
  const { locale } = useFormats()
  const [open, setOpen] = useState(false)
  const { host, event } = shown
  useMirror(host, event.sealed ? SEALED_SERIES : SERIES)
  const viewer = useAccount() ?? ''
  const series = useStored(seriesOf, host, seriesUri, viewer)
  const start = series && dayOfEvent(series.template)
  const repeat = start && stillRepeats(series) && readRule(series.rule, start)
  // Its rule was removed at the first date, so there are no others.
  if (series?.first === 0 && !repeat) return null
  return (
    <>
      <Rows>
        <Row
          icon={Repeat}
          label={t('repeat.otherDates')}
          detail={repeat ? describeRepeat(repeat, start, locale, t) : undefined}
          onClick={() => setOpen(true)}
          opensSheet
        />
      </Rows>
      {open && (
        <Sheet title={t('repeat.otherDates')} onClose={() => setOpen(false)}>
          <Dates shown={shown} seriesUri={seriesUri} />
        </Sheet>
      )}
    </>
  )
}
