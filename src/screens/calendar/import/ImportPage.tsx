import { CalendarArrowDown, Upload } from 'lucide-react'
import { useEffect, useState } from 'react'
import { useTranslation } from 'react-i18next'
import { SignedIn } from '../../../services/session/index.ts'
import { SHARED_FILE, SHARED_FILE_CACHE } from '../../../store/quota/caches.ts'
import { FileButton } from '../../../ui/controls/FileButton.tsx'
import { Page } from '../../../ui/layout/Page.tsx'
import { Empty } from '../../../ui/layout/States.tsx'
import { reportFailure } from '../../../ui/layout/toast.ts'
import { SyncPill } from '../../../widgets/sync-status/index.ts'
import { Progress } from './Progress.tsx'
import { Reading } from './Reading.tsx'

/** The file that the share sheet left with the service worker. It is taken once, as it may be private. */
async function takeSharedFile(): Promise<Blob | undefined> {
  const shared = await globalThis.caches?.match(SHARED_FILE, { cacheName: SHARED_FILE_CACHE })
  const file = await shared?.blob()
  if (file) await caches.delete(SHARED_FILE_CACHE)
  return file
}

function Importer({ account }: { account: string }) {
  const { t } = useTranslation()
  const [chosen, setChosen] = useState<{ file: Blob; at: number }>()
  useEffect(() => {
    const choose = (file: Blob | undefined) => file && setChosen({ file, at: Date.now() })
    const receive = (event: DragEvent) => {
      event.preventDefault()
      if (event.type === 'drop') choose(event.dataTransfer?.files[0])
    }
    takeSharedFile().then(choose, reportFailure)
    const leaving = new AbortController()
    for (const type of ['dragover', 'drop'] as const) addEventListener(type, receive, { signal: leaving.signal })
    return () => leaving.abort()
  }, [])
  if (chosen) return <Reading key={chosen.at} account={account} {...chosen} onDone={() => setChosen(undefined)} />
  return (
    <>
      <Progress />
      <Empty icon={CalendarArrowDown} title={t('import.start.title')} text={t('import.start.text')}>
        <FileButton
          tone="primary"
          icon={Upload}
          accept=".ics,.ical,.vcs,text/calendar"
          onFile={(file) => setChosen({ file, at: Date.now() })}
        >
          {t('import.start.choose')}
        </FileButton>
      </Empty>
    </>
  )
}

export function ImportPage() {
  const { t } = useTranslation()
  return (
    <Page title={t('import.title')} back="/you" aside={<SyncPill />}>
      <SignedIn>{(account) => <Importer key={account} account={account} />}</SignedIn>
    </Page>
  )
}
