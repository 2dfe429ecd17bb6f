import type { TFunction } from 'i18next'
import { CircleAlert, Pencil, RotateCw, Trash2 } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { Link } from 'react-router'
import { BADGE_AWARD, BADGE_DEFINITION, PASS_KEY } from '../../core/attest/collections.ts'
import { COLLECTION, COLLECTION_FOLLOW, DISCREET_RSVP, SERIES } from '../../core/records/collections.ts'
import { eventPath } from '../../core/records/paths.ts'
import { addressOf } from '../../core/records/uris.ts'
import { insist } from '../../store/commands/resolve.ts'
import type { Store } from '../../store/database.ts'
import { device } from '../../store/device.ts'
import { discard, restore, retry } from '../../store/outbox.ts'
import type { Intent, Problem } from '../../store/intents.ts'
import { Actions, Button, ButtonLink } from '../../ui/Button.tsx'
import { useOnline } from '../../ui/environment.ts'
import { useFormats } from '../../ui/formats.ts'
import { Card, Details } from '../../ui/Page.tsx'
import { Notice } from '../../ui/Pill.tsx'
import { reportFailure, toast } from '../../ui/toast.ts'
import { ConflictForm } from './ConflictForm.tsx'
import type { IntentGroup } from './group-intents.ts'

const RECORD_KINDS: Record<string, 'badge' | 'award' | 'passKey' | 'series' | 'standing' | 'collection' | 'follow'> = {
  [SERIES]: 'series',
  [DISCREET_RSVP]: 'standing',
  [COLLECTION]: 'collection',
  [COLLECTION_FOLLOW]: 'follow',
  [BADGE_DEFINITION]: 'badge',
  [BADGE_AWARD]: 'award',
  [PASS_KEY]: 'passKey',
}

function summary(intent: Intent, t: TFunction): string {
  if (intent.kind === 'record')
    return t(
      `outbox.kind.${RECORD_KINDS[addressOf(intent.uri).collection] ?? 'proof'}.${intent.value ? 'put' : 'delete'}`,
    )
  if (intent.kind === 'delete') return t('outbox.kind.delete')
  if (intent.kind === 'save') return t(intent.base ? 'outbox.kind.edit' : 'outbox.kind.create')
  if (!intent.status) return t('answer.withdrawn')
  const answer = t('outbox.kind.answer', { answer: t(`answer.${intent.status}`) })
  return intent.discretion ? `${answer} · ${t(`discreet.${intent.discretion}.name`)}` : answer
}

function explanation(problem: Problem, t: TFunction): string {
  if (problem.kind === 'refused') return t(`outbox.refused.${problem.reason}`)
  if (problem.kind !== 'answeredElsewhere') return t(`outbox.problem.${problem.kind}`)
  return t('outbox.problem.answeredElsewhere', { answer: t(`answer.${problem.status}`) })
}

export function IntentCard({ group, blocked }: { group: IntentGroup; blocked: boolean }) {
  const { t } = useTranslation()
  const formats = useFormats()
  const online = useOnline()
  const [intent, ...related] = group
  const { id, problem } = intent
  const path = intent.kind === 'record' ? undefined : eventPath(intent.eventUri)
  // The door cannot check this device's passes without it.
  const isPassKey = intent.kind === 'record' && addressOf(intent.uri).collection === PASS_KEY
  const failing = !problem && !blocked && online && intent.notBefore !== undefined
  const overtaken = problem?.kind === 'deletedElsewhere' || problem?.kind === 'answeredElsewhere'

  const forEach = <T,>(change: (store: Store, id: number) => Promise<T>) =>
    device.write(async () => {
      const results: T[] = []
      for (const each of group) results.push(await change(device, each.id))
      return results
    })
  const drop = async () => {
    const dropped = (await forEach(discard)).flat()
    const action = { label: t('common.undo'), run: () => void restore(device, dropped).catch(reportFailure) }
    toast({ message: t('outbox.discarded', { count: dropped.length }), action })
  }
  return (
    <Card>
      <div>
        <h2 dir="auto">
          {path ? <Link to={path}>{intent.title || t('outbox.unnamed')}</Link> : intent.title || summary(intent, t)}
        </h2>
        <p className="muted">
          {(path ?? intent.title) && `${summary(intent, t)} · `}
          {related.length > 0 && `${t('outbox.related', { count: related.length })} · `}
          {formats.instant(intent.queuedAt, 'dateTime')}
        </p>
      </div>
      {blocked && <p className="muted">{t('outbox.blocked')}</p>}
      {failing && <p className="muted">{t('outbox.failing')}</p>}
      {problem && <Notice tone="danger" icon={CircleAlert} title={explanation(problem, t)} />}
      {problem?.kind === 'conflict' && intent.kind === 'save' && <ConflictForm intent={intent} />}
      <Actions>
        {(failing || problem?.kind === 'refused') && (
          <Button icon={RotateCw} onClick={() => void forEach(retry).catch(reportFailure)}>
            {t('common.retry')}
          </Button>
        )}
        {overtaken && (
          <Button tone="primary" onClick={() => void insist(device, id).catch(reportFailure)}>
            {t(intent.kind === 'save' ? 'outbox.republish' : 'outbox.sendAnyway')}
          </Button>
        )}
        {path && intent.kind !== 'delete' && problem?.kind !== 'conflict' && !overtaken && (
          <ButtonLink icon={Pencil} to={path + (intent.kind === 'save' ? '/edit' : '')}>
            {t('host.edit')}
          </ButtonLink>
        )}
        {!isPassKey && (
          <Button icon={Trash2} tone="danger" onClick={() => void drop().catch(reportFailure)}>
            {t('outbox.discard')}
          </Button>
        )}
      </Actions>
      {problem?.kind === 'refused' && <Details rows={[[t('details.serverSaid'), problem.detail]]} />}
      {failing && <Details rows={[[t('details.lastError'), intent.lastError]]} />}
    </Card>
  )
}
