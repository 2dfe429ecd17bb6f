import type { TFunction } from 'i18next'
import { CircleAlert, Pencil, RotateCw, Trash2 } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { Link } from 'react-router'
import { eventPath } from '../../core/records/paths.ts'
import { insist } from '../../store/commands/resolve.ts'
import { device } from '../../store/device.ts'
import { dependsOn, discard, restore, retry } from '../../store/outbox.ts'
import type { Intent, Problem } from '../../store/rows.ts'
import { Actions, Button, ButtonLink } from '../../ui/Button.tsx'
import { useOnline } from '../../ui/environment.ts'
import { useFormats } from '../../ui/formats.ts'
import { Card, Details } from '../../ui/Page.tsx'
import { Notice } from '../../ui/Pill.tsx'
import { reportFailure, toast } from '../../ui/toast.ts'
import { ConflictForm } from './ConflictForm.tsx'

function summary(intent: Intent, t: TFunction): string {
  if (intent.kind === 'delete') return t('outbox.kind.delete')
  if (intent.kind === 'save') return t(intent.base ? 'outbox.kind.edit' : 'outbox.kind.create')
  return intent.status ? t('outbox.kind.answer', { answer: t(`answer.${intent.status}`) }) : t('answer.withdrawn')
}

function explanation(problem: Problem, t: TFunction): string {
  if (problem.kind === 'refused') return t(`outbox.refused.${problem.reason}`)
  if (problem.kind !== 'answeredElsewhere') return t(`outbox.problem.${problem.kind}`)
  return t('outbox.problem.answeredElsewhere', { answer: t(`answer.${problem.status}`) })
}

export function IntentCard({ intent, all }: { intent: Intent; all: Intent[] }) {
  const { t } = useTranslation()
  const formats = useFormats()
  const online = useOnline()
  const { id, problem, eventUri } = intent
  const blocked = all.some((earlier) => dependsOn(intent, earlier))
  const failing = !problem && !blocked && online && intent.notBefore !== undefined
  const overtaken = problem?.kind === 'deletedElsewhere' || problem?.kind === 'answeredElsewhere'

  const drop = async () => {
    const dropped = await discard(device, id)
    const action = { label: t('common.undo'), run: () => void restore(device, dropped).catch(reportFailure) }
    toast({ message: t('outbox.discarded', { count: dropped.length }), action })
  }
  return (
    <Card>
      <div>
        <h2 dir="auto">
          <Link to={eventPath(eventUri)}>{intent.eventName || t('outbox.unnamed')}</Link>
        </h2>
        <p className="muted">
          {summary(intent, t)} · {formats.instant(intent.queuedAt, 'dateTime')}
        </p>
      </div>
      {blocked && <p className="muted">{t('outbox.blocked')}</p>}
      {failing && <p className="muted">{t('outbox.failing')}</p>}
      {problem && <Notice tone="danger" icon={CircleAlert} title={explanation(problem, t)} />}
      {problem?.kind === 'conflict' && intent.kind === 'save' && <ConflictForm intent={intent} />}
      <Actions>
        {(failing || problem?.kind === 'refused') && (
          <Button icon={RotateCw} onClick={() => void retry(device, id).catch(reportFailure)}>
            {t('common.retry')}
          </Button>
        )}
        {overtaken && (
          <Button tone="primary" onClick={() => void insist(device, id).catch(reportFailure)}>
            {t(intent.kind === 'save' ? 'outbox.republish' : 'outbox.sendAnyway')}
          </Button>
        )}
        {intent.kind !== 'delete' && problem?.kind !== 'conflict' && !overtaken && (
          <ButtonLink icon={Pencil} to={eventPath(eventUri) + (intent.kind === 'save' ? '/edit' : '')}>
            {t('host.edit')}
          </ButtonLink>
        )}
        <Button icon={Trash2} tone="danger" onClick={() => void drop().catch(reportFailure)}>
          {t('outbox.discard')}
        </Button>
      </Actions>
      {problem?.kind === 'refused' && <Details rows={[[t('details.serverSaid'), problem.detail]]} />}
    </Card>
  )
}
