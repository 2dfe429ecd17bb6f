import { useMemo } from 'react'
import { useTranslation } from 'react-i18next'
import { useParams, useSearchParams } from 'react-router'
import { hasEnded } from '../../../lib/time/schedule.ts'
import { SignedIn } from '../../../services/session/index.ts'
import { CALENDARS_PATH } from '../../../store/subscription/feeds.ts'
import { useNow } from '../../../ui/browser/environment.ts'
import { Page, useGoBack } from '../../../ui/layout/Page.tsx'
import { Loading } from '../../../ui/layout/States.tsx'
import { SyncPill } from '../../../widgets/sync-status/index.ts'
import { Preview } from '../import/index.ts'
import { comingDates } from './coming-dates.ts'
import { Gone } from './Gone.tsx'
import { useFeed } from './use-feed.ts'

/** Makes one of a feed's entries, all its dates, or a choice among those to come, the person's own events. */
export function PublishPage() {
  const { t } = useTranslation()
  const { feed, entry: only } = useParams()
  const [query] = useSearchParams()
  const isWholeSeries = query.get('dates') === 'all'
  const found = useFeed()
  const now = useNow()
  const back = [CALENDARS_PATH, feed, only].filter(Boolean).join('/')
  const goBack = useGoBack(back)
  const source = useMemo(() => {
    if (!found) return undefined
    const entries = found.items
      .map(({ entry }) => entry)
      .filter((entry) => (only ? entry.id === only : !hasEnded(entry, now)))
    return {
      occurrences: only && isWholeSeries ? entries.flatMap((entry) => comingDates(entry, found.items, now)) : entries,
    }
  }, [found, only, isWholeSeries, now])
  if (found === null) return <Gone />
  return (
    <Page title={t('feeds.publish.title')} back={back} aside={<SyncPill />}>
      <SignedIn>
        {(account) => (source ? <Preview account={account} source={source} onDone={goBack} /> : <Loading />)}
      </SignedIn>
    </Page>
  )
}
