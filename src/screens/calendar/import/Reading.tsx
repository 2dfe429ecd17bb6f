import { useMemo, useState } from 'react'
import { useTranslation } from 'react-i18next'
import { addDays } from '../../../lib/time/days.ts'
import { dayStart } from '../../../lib/time/wall-times.ts'
import { dayIn } from '../../../lib/time/zones.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { FieldRow, TextField } from '../../../ui/controls/Field.tsx'
import { useFormats } from '../../../ui/display/formats.ts'
import { ErrorNotice } from '../../../ui/display/Pill.tsx'
import { Loading } from '../../../ui/layout/States.tsx'
import { Preview } from './Preview.tsx'
import { EncodingQuestion, Skipped, ZoneQuestion } from './Questions.tsx'
import { MAX_IMPORTED, useReading } from './use-reading.ts'

interface ReadingProps {
  account: string
  file: Blob
  /** When it was chosen. */
  at: number
  onDone: () => void
}

/** A chosen file: the period to take from it, what it leaves open, and what it holds. */
export function Reading({ account, file, at, onDone }: ReadingProps) {
  const { t } = useTranslation()
  const { zone } = useFormats()
  const [days, setDays] = useState({ from: dayIn(at, zone), to: addDays(dayIn(at, zone), 365) })
  const [zoneAnswers, setZoneAnswers] = useState(new Map<string, string>())
  const [encoding, setEncoding] = useState<string>()
  const [from, to] = [Number(dayStart(days.from, zone)), Number(dayStart(days.to, zone, 1))]
  const { data, error, isFetching } = useReading(file, { from, to, viewerZone: zone, zoneAnswers, encoding })
  const reading = data && 'occurrences' in data ? data : undefined
  const refusal = data && 'refusal' in data ? data.refusal : error && 'unreadable'
  const source = useMemo(
    () =>
      reading && {
        occurrences: reading.occurrences,
        whole: { period: reading.period, unreadableUids: reading.skipped.map(({ uid }) => uid) },
      },
    [reading],
  )
  const unknownZone = reading?.unknownZones[0]
  const shownEncoding = encoding ?? reading?.assumedEncoding
  return (
    <>
      <FieldRow>
        {(['from', 'to'] as const).map((end) => (
          <TextField
            key={end}
            type="date"
            label={t(`import.${end}`)}
            value={days[end]}
            onChange={(day) => setDays({ ...days, [end]: day })}
          />
        ))}
      </FieldRow>
      {shownEncoding && <EncodingQuestion encoding={shownEncoding} onAnswer={setEncoding} />}
      {refusal && <ErrorNotice title={t(`import.refusal.${refusal}`, { most: MAX_IMPORTED })} />}
      {!data && !error && <Loading />}
      {unknownZone && (
        <ZoneQuestion
          key={unknownZone}
          name={unknownZone}
          onAnswer={(answer) => setZoneAnswers(new Map(zoneAnswers).set(unknownZone, answer))}
        />
      )}
      {reading && <Skipped skipped={reading.skipped} />}
      {source && <Preview account={account} source={source} isStale={isFetching} onDone={onDone} />}
      <Button tone="quiet" onClick={onDone}>
        {t('import.another')}
      </Button>
    </>
  )
}
