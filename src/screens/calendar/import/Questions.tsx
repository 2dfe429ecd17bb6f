// What a calendar file leaves open, and what could not be read from it.
import { CircleAlert } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import type { SkippedEvent } from '../../../domain/ical/read.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { SelectField } from '../../../ui/controls/Field.tsx'
import { useFormats } from '../../../ui/display/formats.ts'
import { Notice } from '../../../ui/display/Pill.tsx'
import { Card } from '../../../ui/layout/Page.tsx'
import { ZoneField } from '../../../widgets/places/index.ts'

const SHOWN_SKIPPED = 50
const CODE_PAGES = [
  ...[1252, 1250, 1251, 1253, 1254, 1255, 1256, 1257].map((page) => `windows-${page}`),
  'shift_jis',
  'gb18030',
  'big5',
  'euc-kr',
]

export function ZoneQuestion({ name, onAnswer }: { name: string; onAnswer: (zone: string) => void }) {
  const { t } = useTranslation()
  const [zone, setZone] = useState(useFormats().zone)
  return (
    <Card>
      <h2>{t('import.zone.question', { name })}</h2>
      <ZoneField zone={zone} onChange={setZone} />
      <Button onClick={() => onAnswer(zone)}>{t('import.zone.use')}</Button>
    </Card>
  )
}

export function EncodingQuestion({ encoding, onAnswer }: { encoding: string; onAnswer: (encoding: string) => void }) {
  const { t } = useTranslation()
  return (
    <SelectField
      label={t('import.encoding.label')}
      hint={t('import.encoding.hint')}
      value={encoding}
      onChange={onAnswer}
      options={CODE_PAGES.map((value) => ({ value, label: value }))}
    />
  )
}

export function Skipped({ skipped }: { skipped: SkippedEvent[] }) {
  const { t } = useTranslation()
  if (!skipped.length) return null
  return (
    <Notice tone="warning" icon={CircleAlert} title={t('import.skipped', { count: skipped.length })}>
      <ul>
        {skipped.slice(0, SHOWN_SKIPPED).map(({ reason, line, detail, name = t('outbox.unnamed') }) => (
          <li key={line}>{t('import.skippedEvent', { name, line, cause: t(`import.fault.${reason}`, { detail }) })}</li>
        ))}
      </ul>
    </Notice>
  )
}
