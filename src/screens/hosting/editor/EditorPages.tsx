import { useEffect, useState } from 'react'
import { useTranslation } from 'react-i18next'
import type { Series } from '../../../domain/series/series.ts'
import { useAccount } from '../../../services/session/index.ts'
import { device } from '../../../store/device.ts'
import type { DraftRow } from '../../../store/engine/rows.ts'
import { findDraft } from '../../../store/event/drafts.ts'
import { seriesOf } from '../../../store/series/read-series.ts'
import { useFormats } from '../../../ui/display/formats.ts'
import { Page } from '../../../ui/layout/Page.tsx'
import { Loading } from '../../../ui/layout/States.tsx'
import { reportFailure } from '../../../ui/layout/toast.ts'
import { SyncPill } from '../../../widgets/sync-status/index.ts'
import { HostPage, type WholeEvent } from '../../event/page/index.ts'
import { EventForm } from './EventForm.tsx'
import { rebase } from './rebase.ts'
import { copyOf, editOf, newEvent } from './starting-points.ts'

/** Opens the form on the draft that was left here, if there is one. */
function ResumedForm({ start }: { start: () => DraftRow }) {
  const [fresh] = useState(start)
  const [stored, setStored] = useState<DraftRow | null>()
  useEffect(() => {
    findDraft(device, fresh.account, fresh.key).then(
      (draft) => setStored(draft ? rebase(draft, fresh) : null),
      reportFailure,
    )
  }, [fresh])
  return stored === undefined ? <Loading /> : <EventForm fresh={fresh} stored={stored ?? undefined} />
}

export function NewEventPage() {
  const { t } = useTranslation()
  const account = useAccount() ?? ''
  const { zone } = useFormats()
  return (
    <Page title={t('editor.title.new')} back="/" aside={<SyncPill />}>
      <ResumedForm key={account} start={() => newEvent(account, zone, Date.now())} />
    </Page>
  )
}

function EditForm({ shown }: { shown: WholeEvent }) {
  const { zone } = useFormats()
  const { host, event } = shown
  const [series, setSeries] = useState<Series | null>()
  const seriesUri = event.series?.uri
  useEffect(() => {
    seriesOf(device, host, seriesUri).then((found) => setSeries(found ?? null), reportFailure)
  }, [host, seriesUri])
  return series === undefined ? <Loading /> : <ResumedForm start={() => editOf(shown, zone, series ?? undefined)} />
}

export function EditEventPage() {
  const { t } = useTranslation()
  return (
    <HostPage action="edit" title={t('editor.title.edit')}>
      {(shown) => <EditForm key={shown.uri} shown={shown} />}
    </HostPage>
  )
}

export function CopyEventPage() {
  const { t } = useTranslation()
  const { zone } = useFormats()
  return (
    <HostPage action="edit" title={t('editor.title.copy')}>
      {(shown) => <ResumedForm key={shown.uri} start={() => copyOf(shown, zone, Date.now())} />}
    </HostPage>
  )
}
