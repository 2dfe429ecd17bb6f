import { useQuery } from '@tanstack/react-query'
import { CalendarSearch } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { pullFeed } from '../../../sync/catch-up/feed.ts'
import { network } from '../../../sync/device-network.ts'
import { Button, ButtonLink } from '../../../ui/controls/Button.tsx'
import { Awaiting } from '../../../ui/layout/Awaiting.tsx'
import { Empty } from '../../../ui/layout/States.tsx'

/** Opening Discover fetches what is new. */
export const feedQuery = { queryKey: ['feed'], queryFn: () => pullFeed(network).then(() => null) }

function NoEvents() {
  const { t } = useTranslation()
  const feed = useQuery(feedQuery)
  return (
    <Awaiting query={feed}>
      <Empty icon={CalendarSearch} title={t('discover.empty.title')} text={t('discover.empty.text')}>
        <ButtonLink to="/new">{t('calendar.host')}</ButtonLink>
      </Empty>
    </Awaiting>
  )
}

export function NoResults({ holdsEvents, onClear }: { holdsEvents: boolean; onClear: () => void }) {
  const { t } = useTranslation()
  if (!holdsEvents) return <NoEvents />
  return (
    <Empty icon={CalendarSearch} title={t('discover.noMatch.title')} text={t('discover.noMatch.text')}>
      <Button onClick={onClear}>{t('discover.clear')}</Button>
    </Empty>
  )
}
