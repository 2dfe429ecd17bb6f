import { useMemo, useState } from 'react'
import { useTranslation } from 'react-i18next'
import { fold } from '../../core/text/fold.ts'
import { zoneCity } from '../../core/time/zones.ts'
import { Combo } from '../../ui/Combo.tsx'
import { useFormats } from '../../ui/formats.ts'

const MAX_SUGGESTIONS = 6

function describeZone(id: string, locale: string) {
  const name = (timeZoneName: 'longGeneric' | 'shortOffset') =>
    new Intl.DateTimeFormat(locale, { timeZone: id, timeZoneName })
      .formatToParts()
      .find(({ type }) => type === 'timeZoneName')?.value
  return { id, label: zoneCity(id), detail: `${name('longGeneric')} · ${name('shortOffset')}` }
}

export function ZoneField({
  zone,
  onChange,
  error,
}: {
  zone: string
  onChange: (zone: string) => void
  error?: string
}) {
  const { t } = useTranslation()
  const { locale } = useFormats()
  const [typed, setTyped] = useState<string>()
  // Naming four hundred zones takes a moment, so it waits until someone types.
  const searching = typed !== undefined
  const zones = useMemo(
    () =>
      searching
        ? [...new Set(['UTC', ...Intl.supportedValuesOf('timeZone')])].map((id) => describeZone(id, locale))
        : [],
    [searching, locale],
  )
  const current = useMemo(() => describeZone(zone, locale), [zone, locale])
  const wanted = fold(typed ?? '')
    .replaceAll('_', ' ')
    .trim()
  const matches = zones
    .filter(({ id, detail }) => fold(`${id.replaceAll('_', ' ')} ${detail}`).includes(wanted))
    .toSorted((a, b) => Number(fold(b.label).startsWith(wanted)) - Number(fold(a.label).startsWith(wanted)))
  return (
    <Combo
      label={t('editor.timezone')}
      hint={current.detail}
      error={error}
      resting={current.label}
      onSearch={setTyped}
      items={matches.slice(0, MAX_SUGGESTIONS)}
      onPick={({ id }) => onChange(id)}
      empty={t('editor.noZone')}
    />
  )
}
