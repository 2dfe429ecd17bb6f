import { keepPreviousData, useQuery } from '@tanstack/react-query'
import { useMemo, useState } from 'react'
import { useTranslation } from 'react-i18next'
import { readZone } from '../../lib/time/zones.ts'
import { Combo } from '../../ui/controls/Combo.tsx'
import { useFormats } from '../../ui/display/formats.ts'
import { bundledTowns } from './towns.ts'
import { describeZone, listZones, searchZones, type ZoneChoice } from './zone-search.ts'

const MAX_SUGGESTIONS = 6

async function zonesOfTowns(text: string, locale: string): Promise<ZoneChoice[]> {
  const [towns, { default: zoneAt }] = await Promise.all([bundledTowns(), import('@photostructure/tz-lookup')])
  return towns.search(text, MAX_SUGGESTIONS).flatMap(({ locality, point }) => {
    const zone = readZone(zoneAt(point.lat, point.lon))
    return zone ? describeZone(zone, locale, locality) : []
  })
}

interface ZoneFieldProps {
  zone: string
  onChange: (zone: string) => void
  error?: string
}

export function ZoneField({ zone, onChange, error }: ZoneFieldProps) {
  const { t } = useTranslation()
  const { locale } = useFormats()
  const [typed, setTyped] = useState('')
  // Naming four hundred zones takes a moment, so it waits until someone types.
  const searching = typed !== ''
  const zones = useMemo(() => (searching ? listZones(locale) : []), [searching, locale])
  const current = useMemo(() => describeZone(zone, locale), [zone, locale])
  const towns = useQuery({
    queryKey: ['zones of towns', typed, locale],
    queryFn: () => zonesOfTowns(typed, locale),
    enabled: searching,
    networkMode: 'always',
    placeholderData: keepPreviousData,
  })
  const { matches, exact } = searchZones(typed, zones, towns.data ?? [])
  return (
    // The field fakes a blur whenever it highlights a suggestion.
    <div onBlurCapture={({ isTrusted }) => isTrusted && exact && onChange(exact.zone)}>
      <Combo
        label={t('editor.timezone')}
        hint={current.detail}
        error={error}
        resting={current.label}
        onSearch={(text = '') => setTyped(text)}
        items={matches.slice(0, MAX_SUGGESTIONS)}
        onPick={(choice) => onChange(choice.zone)}
        empty={t(towns.isFetching ? 'common.loading' : 'editor.noZone')}
      />
    </div>
  )
}
