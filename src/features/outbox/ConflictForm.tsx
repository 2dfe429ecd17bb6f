import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { conflictOf, resolveConflict } from '../../store/commands/resolve.ts'
import { device } from '../../store/device.ts'
import type { SaveIntent } from '../../store/intents.ts'
import { Button } from '../../ui/Button.tsx'
import { Choice } from '../../ui/Choice.tsx'
import { useFormats } from '../../ui/formats.ts'
import { reportFailure } from '../../ui/toast.ts'
import { useLive } from '../../ui/use-live.ts'
import { describeField } from './describe-field.ts'

const SIDES = ['mine', 'theirs'] as const

/** Shows both versions of each field that two devices changed, and asks which to keep. */
export function ConflictForm({ intent }: { intent: SaveIntent }) {
  const { t } = useTranslation()
  const formats = useFormats()
  const conflict = useLive(['conflict', intent], () => conflictOf(device, intent))
  const [yielded, setYielded] = useState<string[]>([])
  if (!conflict) return null
  return (
    <>
      {conflict.fields.map((field) => (
        <Choice
          key={field}
          look="cards"
          label={describeField(field, conflict.mine, formats, t).label}
          value={yielded.includes(field) ? 'theirs' : 'mine'}
          onChange={(side) =>
            setYielded(side === 'theirs' ? [...yielded, field] : yielded.filter((each) => each !== field))
          }
          options={SIDES.map((side) => ({
            value: side,
            label: t(`outbox.conflict.${side}`),
            description: describeField(field, conflict[side], formats, t).value,
          }))}
        />
      ))}
      <Button
        tone="primary"
        onClick={() => void resolveConflict(device, intent.id, conflict.theirs, yielded).catch(reportFailure)}
      >
        {t('outbox.conflict.keep')}
      </Button>
    </>
  )
}
