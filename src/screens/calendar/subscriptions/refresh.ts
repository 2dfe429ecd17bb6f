import { t } from 'i18next'
import { fetchOutside, OutsideError } from '../../../atproto/api/outside.ts'
import { regionOf } from '../../../domain/place/countries.ts'
import { wideHashOf } from '../../../lib/text/hash.ts'
import { linkLabel } from '../../../lib/text/links.ts'
import { DAY } from '../../../lib/time/instants.ts'
import { device } from '../../../store/device.ts'
import type { FeedRow } from '../../../store/engine/feed-rows.ts'
import { carryChanges, changeFeed, putFeed } from '../../../store/subscription/commands.ts'
import { feedsOf, findFeed } from '../../../store/subscription/feeds.ts'
import { network } from '../../../sync/device-network.ts'
import { toast } from '../../../ui/layout/toast.ts'
import { importContext, readOffThread } from '../import/index.ts'

export const MAX_FEEDS = 20
const [LOOK_BACK, LOOK_AHEAD] = [30 * DAY, 365 * DAY]
const MAX_SKIPPED = 50

/** Undefined if the feed is as it was. Throws an `OutsideError` if it cannot be had or read. */
async function readFeed(
  { url, reading: last, zone, zoneAnswers }: Pick<FeedRow, 'url' | 'reading' | 'zone' | 'zoneAnswers'>,
  now: number,
) {
  // The same bytes read differently once the period has moved on.
  const stillHolds = last && now - last.at < DAY
  const fetched = await fetchOutside(network.index, 'calendar', url, stillHolds ? last.etag : undefined)
  if (!fetched) return undefined
  const options = {
    from: now - LOOK_BACK,
    to: now + LOOK_AHEAD,
    viewerZone: zone,
    zoneAnswers: new Map(zoneAnswers),
    declaredEncoding: fetched.charset,
  }
  const read = await readOffThread((reader) => reader.readSoonest(fetched.body, options, now))
  if ('refusal' in read) throw new OutsideError(read.refusal === 'too-many-occurrences' ? 'TooLarge' : 'WrongContent')
  const { unknownZones, skipped, truncated } = read
  return {
    read,
    reading: { at: now, etag: fetched.etag, unknownZones, skipped: skipped.slice(0, MAX_SKIPPED), truncated },
  }
}

/** Gives the feed's ID. Nothing is stored unless it can be read. */
export async function subscribe(account: string, url: string, zone: string): Promise<string> {
  const known = (await feedsOf(device, account)).find((feed) => feed.url === url)
  if (known) return known.id
  const now = Date.now()
  const { read, reading } = (await readFeed({ url, zone, zoneAnswers: [] }, now)) ?? {}
  const id = wideHashOf(`${account} ${url}`)
  const name = read?.name ?? linkLabel(url)
  const feed = { id, account, url, name, triedAt: now, fetchedAt: now, reading, zone, zoneAnswers: [] }
  await putFeed(device, feed, read, now)
  return id
}

export const feedContext = ({ zone }: FeedRow) => importContext(t, zone, regionOf(navigator.language))

async function refresh(feed: FeedRow, now: number): Promise<void> {
  try {
    const { read, reading = feed.reading } = (await readFeed(feed, now)) ?? {}
    await changeFeed(
      device,
      feed.id,
      { name: read?.name ?? feed.name, triedAt: now, fetchedAt: now, failure: undefined, reading },
      now,
      read,
    )
  } catch (error) {
    if (!(error instanceof OutsideError)) throw error
    return changeFeed(device, feed.id, { triedAt: now, failure: error.reason }, now)
  }
  // Only straight after a fetch, so that a device with an old copy never undoes what another has carried.
  const count = await carryChanges(device, feed.id, feedContext(feed), now)
  if (count) toast({ message: t('feeds.carried', { count, name: feed.name }) })
}

/** A failure to fetch is noted on the feed, whose entries stay. Tabs take turns, so `isDue` is asked at this one's. */
export function refreshFeed(id: string, isDue: (feed: FeedRow) => boolean = () => true): Promise<void> {
  return navigator.locks.request('muster-feeds', async () => {
    const feed = await findFeed(device, id)
    if (feed && isDue(feed)) await refresh(feed, Date.now())
  })
}
