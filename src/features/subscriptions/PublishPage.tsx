import { useMemo } from 'react'
import { useTranslation } from 'react-i18next'
import { useParams } from 'react-router'
import { hasEnded } from '../../core/time/schedule.ts'
import { CALENDARS_PATH } from '../../store/feeds.ts'
import { useNow } from '../../ui/environment.ts'
import { Page, useGoBack } from '../../ui/Page.tsx'
import { Loading } from '../../ui/States.tsx'
import { Preview } from '../import/index.ts'
import { SignedIn } from '../session/index.ts'
import { SyncPill } from '../sync-status/index.ts'
import { Gone } from './Gone.tsx'
import { useFeed } from './use-feed.ts'

/** Makes one of a feed's entries, or a choice among those to come, the person's own events. */
export function PublishPage() {
  const { t } = useTranslation()
  const { feed, entry: only } = useParams()
  const found = useFeed()
  const now = useNow()
  const back = [CALENDARS_PATH, feed, only].filter(Boolean).join('/')
  const goBack = useGoBack(back)
  const entries = useMemo(
    () => found?.items.map(({ entry }) => entry).filter((entry) => (only ? entry.id === only : !hasEnded(entry, now))),
    [found, only, now],
  )
  if (found === null) return <Gone />
  return (
    <Page title={t('feeds.publish.title')} back={back} aside={<SyncPill />}>
      <SignedIn>
        {(account) => (entries ? <Preview account={account} occurrences={entries} onDone={goBack} /> : <Loading />)}
      </SignedIn>
    </Page>
  )
}
