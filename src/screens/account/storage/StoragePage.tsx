import { useQuery } from '@tanstack/react-query'
import { ShieldCheck, Trash2, TriangleAlert } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { useAccount } from '../../../services/session/index.ts'
import { accountSummary } from '../../../store/account/account-summary.ts'
import { device } from '../../../store/device.ts'
import { allCards } from '../../../store/discover/cards.ts'
import { freeCaches, removeArea } from '../../../store/quota/quota.ts'
import { Button, IconButton } from '../../../ui/controls/Button.tsx'
import { useFormats } from '../../../ui/display/formats.ts'
import { Notice } from '../../../ui/display/Pill.tsx'
import { Card, Page, Section } from '../../../ui/layout/Page.tsx'
import { Loading } from '../../../ui/layout/States.tsx'
import { useAction } from '../../../ui/state/use-action.ts'
import { useLive } from '../../../ui/state/use-live.ts'
import { SyncPill } from '../../../widgets/sync-status/index.ts'
import { ErrorLog } from './ErrorLog.tsx'
import styles from './StoragePage.module.css'
import { measureUsage } from './usage.ts'
import { YourData } from './YourData.tsx'

function Figures({ rows }: { rows: [term: string, value: string | number][] }) {
  const { locale } = useFormats()
  return (
    <dl className={styles.figures}>
      {rows.map(([term, value]) => (
        <div key={term}>
          <dt>{term}</dt>
          <dd>{value.toLocaleString(locale)}</dd>
        </div>
      ))}
    </dl>
  )
}

export function StoragePage() {
  const { t } = useTranslation()
  const formats = useFormats()
  const account = useAccount() ?? ''
  const kept = useLive(['storage', account], async () => ({
    ...(await accountSummary(device, account)),
    cards: (await allCards(device)).length,
  }))
  const { data: sizes, refetch } = useQuery({
    queryKey: ['usage'],
    queryFn: measureUsage,
    networkMode: 'always',
    staleTime: 0,
    throwOnError: true,
  })
  const { mutate: free, isPending } = useAction(
    (areaId?: string) => (areaId ? removeArea(device, areaId) : freeCaches(device)),
    () => refetch(),
  )

  return (
    <Page title={t('storage.title')} back="/you" aside={<SyncPill />}>
      {kept && sizes ? (
        <>
          <Notice
            tone={sizes.persisted ? 'good' : 'neutral'}
            icon={sizes.persisted ? ShieldCheck : TriangleAlert}
            title={
              sizes.usage === undefined
                ? t('storage.totalUnknown')
                : t('storage.total', { size: formats.bytes(sizes.usage) })
            }
          >
            {t(sizes.persisted ? 'storage.persisted' : 'storage.notPersisted')}
          </Notice>
          <YourData />
          <Section title={t('storage.kept')}>
            <Card>
              <Figures
                rows={[
                  [t('outbox.title'), kept.unsent],
                  [t('storage.drafts'), kept.drafts],
                  [t('storage.calendar'), kept.calendar],
                  [t('storage.cards'), kept.cards],
                ]}
              />
            </Card>
          </Section>
          <Section title={t('storage.caches')}>
            <Card>
              <Figures
                rows={[
                  [t('storage.pictures'), formats.bytes(sizes.pictures)],
                  [t('storage.tiles'), formats.bytes(sizes.tiles)],
                ]}
              />
              <p className="muted">{t('storage.cachesExplained')}</p>
              <Button disabled={isPending} onClick={() => free(undefined)}>
                {t('storage.free')}
              </Button>
            </Card>
          </Section>
          <Section title={t('storage.areas')}>
            {!kept.areas.length && <p className="muted">{t('storage.noAreas')}</p>}
            {kept.areas.map(({ id, name, bytes, savedAt, eventUris, incomplete }) => (
              <Card key={id}>
                <div className={styles.area}>
                  <div>
                    <h3>{name}</h3>
                    <p className="muted">
                      {[
                        t('discover.count.found', { count: eventUris.length }),
                        formats.bytes(bytes),
                        formats.instant(savedAt, 'shortDate'),
                      ].join(' · ')}
                    </p>
                    {incomplete && <p className="muted">{t('storage.incompleteArea')}</p>}
                  </div>
                  <IconButton icon={Trash2} label={t('storage.removeArea', { name })} onClick={() => free(id)} />
                </div>
              </Card>
            ))}
          </Section>
          <ErrorLog />
        </>
      ) : (
        <Loading />
      )}
    </Page>
  )
}
