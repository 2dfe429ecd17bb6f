import { RotateCw } from 'lucide-react'
import { Fragment } from 'react'
import { useTranslation } from 'react-i18next'
import { useStored } from '../../../services/stored/index.ts'
import { device } from '../../../store/device.ts'
import type { Intent, RecordIntent, SaveIntent } from '../../../store/engine/intents.ts'
import { retry } from '../../../store/outbox/attempts.ts'
import { changesAtStake, conflictOf } from '../../../store/outbox/resolve.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { useFormats } from '../../../ui/display/formats.ts'
import { reportFailure } from '../../../ui/layout/toast.ts'
import { ConflictForm } from './ConflictForm.tsx'
import { describeField } from './describe-field.ts'
import styles from './FieldValue.module.css'
import { FieldValue } from './FieldValue.tsx'

function BothSides({ intent }: { intent: SaveIntent | RecordIntent }) {
  const { t } = useTranslation()
  const conflict = useStored(conflictOf, intent)
  if (conflict === undefined) return null
  if (conflict) return <ConflictForm intent={intent} conflict={conflict} />
  // The other side has since been deleted or locked, which the next attempt will say.
  return (
    <Button icon={RotateCw} onClick={() => void retry(device, intent.id).catch(reportFailure)}>
      {t('common.retry')}
    </Button>
  )
}

function OneSide({ intent, kind }: { intent: Intent; kind: 'wouldExpose' | 'editedElsewhere' }) {
  const { t } = useTranslation()
  const formats = useFormats()
  const changes = useStored(changesAtStake, intent)
  if (!changes?.fields.length) return null
  return (
    <div className={styles.fields}>
      <h3>{t(`outbox.atStake.${kind}`)}</h3>
      <dl>
        {changes.fields.map((field) => {
          const words = describeField(field, changes.record, formats, t)
          return (
            <Fragment key={field}>
              <dt>{words.label}</dt>
              <dd>
                <FieldValue account={intent.account} words={words} />
              </dd>
            </Fragment>
          )
        })}
      </dl>
    </div>
  )
}

/** The edits that a question is about: those that clash, would be shown to more people, or would be deleted. */
export function ChangesAtStake({ intent }: { intent: Intent }) {
  const kind = intent.problem?.kind
  if (kind === 'conflict' && (intent.kind === 'save' || intent.kind === 'record')) return <BothSides intent={intent} />
  return kind === 'wouldExpose' || kind === 'editedElsewhere' ? <OneSide intent={intent} kind={kind} /> : null
}
