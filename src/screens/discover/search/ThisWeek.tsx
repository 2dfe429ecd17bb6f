import { useTranslation } from 'react-i18next'
import { addDays } from '../../../lib/time/days.ts'
import { dayIn } from '../../../lib/time/zones.ts'
import { useNow } from '../../../ui/browser/environment.ts'
import { useFormats } from '../../../ui/display/formats.ts'
import { Section } from '../../../ui/layout/Page.tsx'
import { HitRow } from './HitRow.tsx'
import { useFindings } from './searcher.ts'
import { usePreferences } from './use-preferences.ts'

const SHOWN = 5

/** A taste of Discover: the coming week in the person's town, or if that has nothing, anywhere. */
export function ThisWeek() {
  const { t } = useTranslation()
  const [now, { zone }] = [useNow(), useFormats()]
  const home = usePreferences(zone)?.home
  const from = dayIn(now, zone)
  const filters = { q: '', from, to: addDays(from, 6) }
  const {
    here = [],
    elsewhere = [],
    town,
  } = useFindings(home && { filters, now, zone, ...home, limit: SHOWN }, 'week')?.findings ?? {}
  const hits = here.length ? here : elsewhere
  if (!hits.length) return null
  return (
    <Section title={here.length && town ? t('discover.week.inTown', { town: town.name }) : t('discover.week.anywhere')}>
      <div>
        {hits.map((hit) => (
          <HitRow key={hit.card.uri} hit={{ ...hit, repeats: undefined }} />
        ))}
      </div>
    </Section>
  )
}
