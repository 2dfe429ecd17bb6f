import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { sealOf } from '../../../domain/sealed/seal.ts'
import { device } from '../../../store/device.ts'
import type { Intent } from '../../../store/engine/intents.ts'
import { type Conflict, resolveConflict } from '../../../store/outbox/resolve.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { Choice } from '../../../ui/controls/Choice.tsx'
import { useFormats } from '../../../ui/display/formats.ts'
import { reportFailure } from '../../../ui/layout/toast.ts'
import { describeField } from './describe-field.ts'
import { FieldValue } from './FieldValue.tsx'

const SIDES = ['mine', 'theirs'] as const

/** Shows both versions of each field that two devices changed, and asks which to keep. */
export function ConflictForm({ intent: { id, account }, conflict }: { intent: Intent; conflict: Conflict }) {
  const { t } = useTranslation()
  const formats = useFormats()
  const [yielded, setYielded] = useState<string[]>([])
  const wordsFor = (field: string, side: (typeof SIDES)[number]) => {
    const words = describeField(field, conflict[side], formats, t)
    // Two new links have the same audience, and differ only in who has been sent them.
    const key =
      field === 'audience' && sealOf(conflict[side]) && t(`outbox.conflict.${side === 'mine' ? 'this' : 'other'}Link`)
    return { ...words, lines: [...words.lines, key] }
  }
  return (
    <>
      {conflict.fields.map((field) => (
        <Choice
          key={field}
          look="cards"
          label={wordsFor(field, 'mine').label}
          value={yielded.includes(field) ? 'theirs' : 'mine'}
          onChange={(side) =>
            setYielded(side === 'theirs' ? [...yielded, field] : yielded.filter((each) => each !== field))
          }
          options={SIDES.map((side) => ({
            value: side,
            label: t(`outbox.conflict.${side}`),
            description: <FieldValue account={account} words={wordsFor(field, side)} />,
          }))}
        />
      ))}
      <Button
        tone="primary"
        onClick={() => void resolveConflict(device, id, conflict.theirs, yielded).catch(reportFailure)}
      >
        {t('outbox.conflict.keep')}
      </Button>
    </>
  )
}
