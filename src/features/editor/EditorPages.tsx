import { useEffect, useState } from 'react'
import { useTranslation } from 'react-i18next'
import { device } from '../../store/device.ts'
import type { DraftRow } from '../../store/rows.ts'
import { useFormats } from '../../ui/formats.ts'
import { Page } from '../../ui/Page.tsx'
import { Loading } from '../../ui/States.tsx'
import { reportFailure } from '../../ui/toast.ts'
import { HostPage } from '../event/index.ts'
import { useAccount } from '../session/index.ts'
import { SyncPill } from '../sync-status/index.ts'
import { EventForm } from './EventForm.tsx'
import { rebase } from './rebase.ts'
import { copyOf, editOf, newEvent } from './starting-points.ts'

/** Opens the form on the draft that was left here, if there is one. */
function ResumedForm({ start }: { start: () => DraftRow }) {
  const [fresh] = useState(start)
  const [stored, setStored] = useState<DraftRow | null>()
  useEffect(() => {
    device.drafts
      .get([fresh.account, fresh.key])
      .then((draft) => setStored(draft ? rebase(draft, fresh) : null), reportFailure)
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

function HostedEventPage({ purpose }: { purpose: 'edit' | 'copy' }) {
  const { t } = useTranslation()
  const { zone } = useFormats()
  const start = purpose === 'edit' ? editOf : copyOf
  return (
    <HostPage title={t(`editor.title.${purpose}`)}>
      {(shown) => <ResumedForm key={shown.uri} start={() => start(shown, zone, Date.now())} />}
    </HostPage>
  )
}

export const EditEventPage = () => <HostedEventPage purpose="edit" />
export const CopyEventPage = () => <HostedEventPage purpose="copy" />
