import { useTranslation } from 'react-i18next'
import { SEARCH_FEED_PATH } from '../../../atproto/api/calendar-feeds.ts'
import { subscriptionTo } from '../../../domain/discover/subscription.ts'
import { useFormats } from '../../../ui/display/formats.ts'
import { SubscribeButton } from '../../../widgets/export/index.ts'
import type { Asked } from './use-camera.ts'

/** Offers the search as a calendar feed, and says how that differs from the screen. */
export function SubscribeToSearch({ filters, viewer }: Asked) {
  const { t } = useTranslation()
  const formats = useFormats()
  const subscription = subscriptionTo(filters, viewer)
  if (!subscription) return null
  const { query, km, differences } = subscription
  const notes = [
    t('discover.feed.follows'),
    km && t('discover.feed.area', { distance: formats.distance(km * 1000) }),
    ...differences.map((difference) => t(`discover.feed.${difference}`)),
    t('discover.feed.limits'),
  ]
  return (
    <SubscribeButton
      label={t('export.subscribe.search')}
      feed={`${SEARCH_FEED_PATH}?${query.toString()}`}
      note={notes.filter(Boolean).join(' ')}
    />
  )
}
