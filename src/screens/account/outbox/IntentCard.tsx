import { CircleAlert, KeyRound, Pencil, RotateCw, Trash2 } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { PASS_KEY } from '../../../domain/records/nsids.ts'
import { eventPath } from '../../../domain/records/paths.ts'
import { addressOf } from '../../../domain/records/uris.ts'
import { textOf } from '../../../lib/json.ts'
import { device } from '../../../store/device.ts'
import type { Store } from '../../../store/engine/database.ts'
import { isNoteChange } from '../../../store/note/note-rows.ts'
import { lacksPermission, retry } from '../../../store/outbox/attempts.ts'
import { discard, restore } from '../../../store/outbox/discard.ts'
import { followsEvent, isAboutEvent } from '../../../store/outbox/outbox.ts'
import { decideTogether, insist } from '../../../store/outbox/resolve.ts'
import { useOnline } from '../../../ui/browser/environment.ts'
import { Actions, Button, ButtonLink } from '../../../ui/controls/Button.tsx'
import { Link } from '../../../ui/controls/Link.tsx'
import { useFormats } from '../../../ui/display/formats.ts'
import { Notice } from '../../../ui/display/Pill.tsx'
import { Card, Details } from '../../../ui/layout/Page.tsx'
import { reportFailure, toastWithUndo } from '../../../ui/layout/toast.ts'
import { useClockError } from '../../../widgets/clock/index.ts'
import { ChangesAtStake } from './ChangesAtStake.tsx'
import { questionOf, summaryOf } from './describe-intent.ts'
import type { IntentGroup } from './group-intents.ts'

export function IntentCard({ group, blocked }: { group: IntentGroup; blocked: boolean }) {
  const { t } = useTranslation()
  const formats = useFormats()
  const online = useOnline()
  const isClockRight = useClockError() === 0
  const [intent, ...related] = group
  // The page asks for permission once, for all that lack it.
  const problem = lacksPermission(intent) ? undefined : intent.problem
  const eventUri = (group.find(isAboutEvent) ?? group.find(followsEvent))?.eventUri
  const path = eventUri && eventPath(eventUri)
  // The door cannot check this device's passes without it.
  const isPassKey = intent.kind === 'record' && addressOf(intent.uri).collection === PASS_KEY
  const failing = !intent.problem && !blocked && online && intent.notBefore !== undefined
  const question = problem && questionOf(intent, problem, t)
  // Entering the link sends the change, and nothing else would.
  const needsLink = !!path && problem?.kind === 'refused' && problem.reason === 'keyMissing'
  const isRefused = problem?.kind === 'refused' && !needsLink
  const isEditable = (intent.kind === 'save' || intent.kind === 'answer') && (!problem || isRefused)
  const wouldDelete = problem?.kind === 'editedElsewhere'
  const summary = [
    (path ?? intent.title) && summaryOf(intent, t),
    related.length && t('outbox.related', { count: related.length }),
  ]

  const forEach = <T,>(decide: (store: Store, id: number) => Promise<T>) => decideTogether(device, group, decide)
  const drop = async () => {
    const dropped = (await forEach(discard)).flat()
    toastWithUndo(t('outbox.discarded', { count: dropped.length }), () => restore(device, dropped))
  }
  return (
    <Card>
      <div>
        <h2 dir="auto">
          {path ? <Link to={path}>{intent.title || t('outbox.unnamed')}</Link> : intent.title || summaryOf(intent, t)}
        </h2>
        <p>{summary.filter(Boolean).join(' · ')}</p>
        {isNoteChange(intent) && <p dir="auto">{textOf(intent.value?.text)}</p>}
        <small className="muted">{formats.instant(intent.queuedAt, 'dateTime')}</small>
      </div>
      {blocked && <p className="muted">{t('outbox.blocked')}</p>}
      {lacksPermission(intent) && <p className="muted">{t('outbox.refused.permissionMissing')}</p>}
      {failing && isClockRight && <p className="muted">{t('outbox.failing')}</p>}
      {question && <Notice tone="danger" icon={CircleAlert} title={question.text} />}
      <ChangesAtStake intent={intent} />
      <Actions>
        {needsLink && (
          <ButtonLink tone="primary" icon={KeyRound} to={path}>
            {t('outbox.enterInvitation')}
          </ButtonLink>
        )}
        {(failing || isRefused) && (
          <Button icon={RotateCw} onClick={() => void forEach(retry).catch(reportFailure)}>
            {t('common.retry')}
          </Button>
        )}
        {question?.insist && (
          <Button
            icon={wouldDelete ? Trash2 : undefined}
            tone={wouldDelete ? 'danger' : 'plain'}
            onClick={() => void forEach(insist).catch(reportFailure)}
          >
            {question.insist}
          </Button>
        )}
        {path && isEditable && (
          <ButtonLink icon={Pencil} to={path + (intent.kind === 'save' ? '/edit' : '')}>
            {t('host.edit')}
          </ButtonLink>
        )}
        {question?.keep && <Button onClick={() => void drop().catch(reportFailure)}>{question.keep}</Button>}
        {!isPassKey && !question?.keep && (
          <Button icon={Trash2} tone="danger" onClick={() => void drop().catch(reportFailure)}>
            {t('outbox.discard')}
          </Button>
        )}
      </Actions>
      {isRefused && problem.detail !== eventUri && <Details rows={[[t('details.serverSaid'), problem.detail]]} />}
      {failing && <Details rows={[[t('details.lastError'), intent.lastError]]} />}
    </Card>
  )
}
