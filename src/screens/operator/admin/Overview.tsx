import { useTranslation } from 'react-i18next'
import { useFormats } from '../../../ui/display/formats.ts'
import { Awaiting } from '../../../ui/layout/Awaiting.tsx'
import { Card, Details, Section } from '../../../ui/layout/Page.tsx'
import { useIssuer } from '../../../widgets/issuer/index.ts'
import { accountName, Counts, Entry, List, useOverview } from '../../hosting/ledger/index.ts'
import styles from './Admin.module.css'

export function Overview() {
  const { t } = useTranslation()
  const formats = useFormats()
  const issuer = useIssuer()
  const overview = useOverview()
  if (!overview.data) return <Awaiting query={overview}>{null}</Awaiting>
  const { counts, awardCounts, hasTitoSecret } = overview.data
  const most = Math.max(1, ...awardCounts.map(({ count }) => count))
  return (
    <>
      <Card>
        <Counts counts={counts} />
        <p className="muted">{t(hasTitoSecret ? 'admin.titoOn' : 'admin.titoOff')}</p>
        <Details
          rows={[
            [t('admin.webhook'), `${location.origin}/api/webhooks/tito`],
            [t('details.account'), issuer?.did],
          ]}
        />
      </Card>
      {awardCounts.length > 0 && (
        <Section title={t('admin.awardCounts')}>
          <ul className={styles.bars}>
            {awardCounts.map(({ uri, name, count }) => (
              <li key={uri} style={{ '--share': count / most }}>
                {name ?? uri} <strong>{count.toLocaleString(formats.locale)}</strong>
              </li>
            ))}
          </ul>
        </Section>
      )}
      <Section title={t('admin.activity.title')}>
        <List action="listActivity">
          {(entry) => (
            <Entry
              title={t(`admin.activity.${entry.kind}`)}
              facts={[
                formats.instant(entry.at, 'dateTime'),
                entry.count?.toLocaleString(formats.locale),
                accountName(entry),
              ]}
            />
          )}
        </List>
      </Section>
    </>
  )
}
