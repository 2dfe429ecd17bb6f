import { Lock } from 'lucide-react'
import { useEffect, useState } from 'react'
import { useTranslation } from 'react-i18next'
import { eventPath } from '../../core/records/paths.ts'
import { device } from '../../store/device.ts'
import type { DraftRow } from '../../store/rows.ts'
import { Button } from '../../ui/Button.tsx'
import { useFormats } from '../../ui/formats.ts'
import { Page } from '../../ui/Page.tsx'
import { Empty, Loading } from '../../ui/States.tsx'
import { reportFailure } from '../../ui/toast.ts'
import { EventGate } from '../event/index.ts'
import { useAccount, useSignIn } from '../session/index.ts'
import { SyncPill } from '../sync-status/index.ts'
import { EventForm } from './EventForm.tsx'
import { copyOf, editOf, newEvent } from './starting-points.ts'

/** Opens the form on the draft that was left here, if there is one. */
function ResumedForm({ start }: { start: () => DraftRow }) {
  const [fresh] = useState(start)
  const [stored, setStored] = useState<DraftRow | null>()
  useEffect(() => {
    device.drafts.get([fresh.account, fresh.key]).then((draft) => setStored(draft ?? null), reportFailure)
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
  const account = useAccount()
  const signIn = useSignIn()
  const { zone } = useFormats()
  const start = purpose === 'edit' ? editOf : copyOf
  return (
    <EventGate>
      {({ value, ...shown }) => (
        <Page title={t(`editor.title.${purpose}`)} back={eventPath(shown.uri)} aside={<SyncPill />}>
          {shown.host !== account && (
            <Empty icon={Lock} title={t('editor.notYours.title')} text={t('editor.notYours.text')}>
              <Button onClick={() => signIn()}>{t('signIn.submit')}</Button>
            </Empty>
          )}
          {shown.host === account &&
            (value ? (
              <ResumedForm key={shown.uri} start={() => start({ ...shown, value }, zone, Date.now())} />
            ) : (
              <Loading />
            ))}
        </Page>
      )}
    </EventGate>
  )
}

export const EditEventPage = () => <HostedEventPage purpose="edit" />
export const CopyEventPage = () => <HostedEventPage purpose="copy" />
