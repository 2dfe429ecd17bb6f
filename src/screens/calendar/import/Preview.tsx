import { CloudOff } from 'lucide-react'
import { useMemo, useState } from 'react'
import { useTranslation } from 'react-i18next'
import { blankEvent } from '../../../domain/editing/write-event.ts'
import type { Occurrence } from '../../../domain/ical/read.ts'
import { importedRecord, importIdOf, needsCountry } from '../../../domain/ical/to-record.ts'
import { countries, regionOf } from '../../../domain/place/countries.ts'
import { useStored } from '../../../services/stored/index.ts'
import { device } from '../../../store/device.ts'
import { type ImportedEntry, importEvents, importedEvents } from '../../../store/event/import-events.ts'
import { Actions, Button } from '../../../ui/controls/Button.tsx'
import { SelectField } from '../../../ui/controls/Field.tsx'
import { useFormats } from '../../../ui/display/formats.ts'
import { Notice } from '../../../ui/display/Pill.tsx'
import { ActionBar } from '../../../ui/layout/Page.tsx'
import { Loading } from '../../../ui/layout/States.tsx'
import { useAction } from '../../../ui/state/use-action.ts'
import { useOutbox } from '../../../widgets/sync-status/index.ts'
import { VisibilityChoice } from '../../hosting/editor/index.ts'
import { importContext } from './context.ts'
import { type Series, seriesToOffer } from './series.ts'
import { SeriesList } from './SeriesList.tsx'

interface PreviewProps {
  account: string
  occurrences: Occurrence[]
  /** The file is being read again. */
  isStale?: boolean
  onDone: () => void
}

export function Preview({ account, occurrences, isStale, onDone }: PreviewProps) {
  const { t } = useTranslation()
  const { zone, locale } = useFormats()
  const known = useStored(importedEvents, account)
  const knowsEarlierImports = !!useOutbox()?.account?.reconciledRev
  const offered = useMemo(() => known && seriesToOffer(occurrences, known), [occurrences, known])
  const [choices, setChoices] = useState(new Map<string, boolean>())
  const [listed, setListed] = useState(false)
  const [country, setCountry] = useState(regionOf(navigator.language))
  const isChosen = ({ key, isPrivate }: Series) => choices.get(key) ?? !isPrivate
  const chosen = offered?.filter(isChosen).flatMap(({ entries }) => entries) ?? []

  const { mutate, isPending } = useAction(() => {
    const now = Date.now()
    const blank = { ...blankEvent(now, location.origin), preferences: { showInDiscovery: listed } }
    const context = importContext(t, zone, country)
    const entries = chosen.map(
      (entry): ImportedEntry => ({
        importId: importIdOf(entry),
        write: (earlier = blank) => importedRecord(entry, earlier, context),
      }),
    )
    return importEvents(device, account, entries, now)
  }, onDone)
  if (!offered) return <Loading />
  const total = offered.reduce((sum, { entries }) => sum + entries.length, 0)
  const asksCountry = chosen.some(needsCountry)
  const lacksCountry = asksCountry && !country
  const summary = (
    <div>
      <h2>{t('import.found', { count: total })}</h2>
      {total < occurrences.length && (
        <p className="muted">{t('import.already', { count: occurrences.length - total })}</p>
      )}
    </div>
  )
  if (!total) return summary
  return (
    <>
      {summary}
      {!knowsEarlierImports && <Notice tone="warning" icon={CloudOff} title={t('import.notFetched')} />}
      <VisibilityChoice listed={listed} onChange={setListed} />
      {asksCountry && (
        <SelectField
          label={t('import.country')}
          value={country}
          onChange={setCountry}
          error={lacksCountry ? t('editor.problem.required') : undefined}
          options={[
            { value: '', label: '' },
            ...countries(locale).map(({ code, name }) => ({ value: code, label: name })),
          ]}
        />
      )}
      {offered.length > 1 && (
        <Actions>
          <Button tone="quiet" onClick={() => setChoices(new Map())}>
            {t('import.all')}
          </Button>
          <Button tone="quiet" onClick={() => setChoices(new Map(offered.map(({ key }) => [key, false])))}>
            {t('import.none')}
          </Button>
        </Actions>
      )}
      <SeriesList
        offered={offered}
        isChosen={isChosen}
        onChoose={({ key }, on) => setChoices(new Map(choices).set(key, on))}
      />
      <ActionBar>
        <Button
          tone="primary"
          disabled={!chosen.length || lacksCountry || isStale || isPending}
          onClick={() => mutate()}
        >
          {t('import.publish', { count: chosen.length })}
        </Button>
      </ActionBar>
    </>
  )
}
