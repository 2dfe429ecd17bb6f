import { CalendarDays, CircleAlert, Megaphone, RotateCw, Scissors, Trash2 } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { useNavigate } from 'react-router'
import { useAccount } from '../../../services/session/index.ts'
import { device } from '../../../store/device.ts'
import type { FeedRow } from '../../../store/engine/feed-rows.ts'
import { changeFeed, removeFeed } from '../../../store/subscription/commands.ts'
import { CALENDARS_PATH, type FeedItem } from '../../../store/subscription/feeds.ts'
import { useOnline } from '../../../ui/browser/environment.ts'
import { Actions, Button, ButtonLink } from '../../../ui/controls/Button.tsx'
import { Switch } from '../../../ui/controls/Choice.tsx'
import { useFormats } from '../../../ui/display/formats.ts'
import { Notice } from '../../../ui/display/Pill.tsx'
import { Card, Details, Disclosure, Page } from '../../../ui/layout/Page.tsx'
import { Empty, Loading } from '../../../ui/layout/States.tsx'
import { reportFailure, toastWithUndo } from '../../../ui/layout/toast.ts'
import { useAction } from '../../../ui/state/use-action.ts'
import { Timeline } from '../../../widgets/event-list/index.ts'
import { explainFailure } from '../../../widgets/outside/index.ts'
import { SyncPill } from '../../../widgets/sync-status/index.ts'
import { Progress, Skipped, ZoneQuestion } from '../import/index.ts'
import { Gone } from './Gone.tsx'
import { InDoubt } from './InDoubt.tsx'
import { refreshFeed } from './refresh.ts'
import { useFeed } from './use-feed.ts'

function Hosting({ feed, onChange }: { feed: FeedRow; onChange: (change: Partial<FeedRow>) => void }) {
  const { t } = useTranslation()
  const account = useAccount()
  if (!account) return null
  return (
    <Disclosure title={t('feeds.host.title')} open={feed.carriesFor === account}>
      <Card>
        <ButtonLink icon={Megaphone} to={`${CALENDARS_PATH}/${feed.id}/publish`}>
          {t('feeds.host.publish')}
        </ButtonLink>
        <Switch
          label={t('feeds.host.carry')}
          checked={feed.carriesFor === account}
          onChange={(on) => onChange({ carriesFor: on ? account : undefined })}
        />
        <small className="muted">{t('feeds.host.explained')}</small>
      </Card>
    </Disclosure>
  )
}

function Feed({ feed, items }: { feed: FeedRow; items: FeedItem[] }) {
  const { t } = useTranslation()
  const formats = useFormats()
  const online = useOnline()
  const navigate = useNavigate()
  const { id, name, url, failure, reading, zoneAnswers } = feed
  const { mutate: refreshWith, isPending } = useAction(async (change: Partial<FeedRow>) => {
    await changeFeed(device, id, change, Date.now())
    if (navigator.onLine) await refreshFeed(id)
  })
  const remove = async () => {
    await navigate(CALENDARS_PATH, { replace: true })
    const undo = await removeFeed(device, id)
    toastWithUndo(t('feeds.removed', { name }), undo)
  }
  const unknownZone = reading?.unknownZones[0]
  return (
    <Page title={name} back={CALENDARS_PATH} aside={<SyncPill />}>
      <p className="muted" role="status">
        {isPending ? t('outside.fetching') : t('feeds.fetched', { when: formats.instant(feed.fetchedAt, 'dateTime') })}
      </p>
      <Actions>
        <Button icon={RotateCw} disabled={isPending || !online} onClick={() => refreshWith({})}>
          {t('feeds.refresh')}
        </Button>
        <Button icon={Trash2} tone="danger" onClick={() => void remove().catch(reportFailure)}>
          {t('feeds.remove')}
        </Button>
      </Actions>
      {failure && (
        <Notice tone="warning" icon={CircleAlert} title={explainFailure(failure, 'calendar', t)}>
          {t('feeds.keptAsItWas')}
        </Notice>
      )}
      {unknownZone && (
        <ZoneQuestion
          key={unknownZone}
          name={unknownZone}
          // With no `reading` and no last attempt it is read afresh, now or as soon as there is a signal.
          onAnswer={(zone) =>
            refreshWith({ zoneAnswers: [...zoneAnswers, [unknownZone, zone]], reading: undefined, triedAt: 0 })
          }
        />
      )}
      <Skipped skipped={reading?.skipped ?? []} />
      {reading?.truncated && <Notice icon={Scissors} title={t('feeds.truncated')} />}
      <InDoubt feed={feed} />
      <Progress />
      <Hosting feed={feed} onChange={refreshWith} />
      <Timeline
        events={items}
        empty={<Empty icon={CalendarDays} title={t('feeds.empty.title')} text={t('feeds.empty.text')} />}
      />
      <Details rows={[[t('outside.calendar.label'), url]]} />
    </Page>
  )
}

export function FeedPage() {
  const found = useFeed()
  if (found === undefined) return <Loading />
  return found?.feed ? <Feed key={found.feed.id} feed={found.feed} items={found.items} /> : <Gone />
}
