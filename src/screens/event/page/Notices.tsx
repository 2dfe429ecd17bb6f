import { Ban, CalendarClock, History, Layers, ShieldAlert, Trash2 } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { isCalledOff } from '../../../domain/event/event.ts'
import { eventPath } from '../../../domain/records/paths.ts'
import { device } from '../../../store/device.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { rememberVersion } from '../../../store/event/versions.ts'
import { closedReason } from '../../../store/rsvp/answer.ts'
import { useNow } from '../../../ui/browser/environment.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { Link } from '../../../ui/controls/Link.tsx'
import { useFormats } from '../../../ui/display/formats.ts'
import { Notice } from '../../../ui/display/Pill.tsx'
import { reportFailure } from '../../../ui/layout/toast.ts'
import { describeWhen } from '../../../widgets/event-list/index.ts'
import { useRestriction } from '../../../widgets/moderation/index.ts'
import { describeChange } from './describe-change.ts'
import { useAnswer } from './use-answer.ts'
import { useClashes } from './use-clashes.ts'

const STATUS_ICONS = { removed: Trash2, cancelled: Ban, postponed: CalendarClock }

export function StatusNotice({ shown: { removed, event } }: { shown: EventView }) {
  const { t } = useTranslation()
  const state = removed ? 'removed' : isCalledOff(event.status) && event.status
  if (!state) return null
  return (
    <Notice
      tone={state === 'postponed' ? 'warning' : 'danger'}
      role="status"
      icon={STATUS_ICONS[state]}
      title={t(`event.${state}.title`)}
    >
      {t(`event.${state}.text`)}
    </Notice>
  )
}

/** What the host has changed since the version that the person's RSVP pins. */
export function ChangeNotice({ shown }: { shown: EventView }) {
  const { t } = useTranslation()
  const formats = useFormats()
  const now = useNow()
  const answer = useAnswer(shown.uri)
  const { changes, event, answer: mine } = shown
  const closed = closedReason(shown, now)
  if (!changes || closed === 'ended' || isCalledOff(event.status)) return null
  const { before, fields } = changes
  // Answering again pins this version, so the notice goes on every device. A signed answer cannot be rewritten.
  const acknowledge = () =>
    mine.signed ? rememberVersion(device, shown, true).catch(reportFailure) : answer(mine.status)
  return (
    <Notice tone="warning" role="status" icon={History} title={t('changes.title')}>
      {before ? (
        <ul>
          {fields.map((field) => (
            <li key={field}>{describeChange(field, { before, after: event }, formats, t)}</li>
          ))}
        </ul>
      ) : (
        t('changes.unknown')
      )}
      {!closed && <Button onClick={() => void acknowledge()}>{t('changes.acknowledge')}</Button>}
    </Notice>
  )
}

export function ClashNotice({ shown }: { shown: EventView }) {
  const { t } = useTranslation()
  const formats = useFormats()
  const closed = closedReason(shown, useNow())
  const clashes = useClashes(shown)
  if (
    !clashes.length ||
    shown.answer.status === 'notgoing' ||
    closed === 'ended' ||
    shown.removed ||
    isCalledOff(shown.event.status)
  )
    return null
  return (
    <Notice tone="warning" icon={Layers} title={t('event.clash.title')}>
      <ul>
        {clashes.map(({ uri, event }) => (
          <li key={uri}>
            <Link to={eventPath(uri)}>{event.name}</Link> · {describeWhen(event, formats, t).time}
          </li>
        ))}
      </ul>
    </Notice>
  )
}

/** Only its owner still gets to the page of an event that moderators have hidden. */
export function HiddenNotice({ shown }: { shown: EventView }) {
  const { t } = useTranslation()
  if (!useRestriction(shown.uri)?.isHidden) return null
  return (
    <Notice tone="danger" icon={ShieldAlert} title={t('moderation.hidden.title')}>
      {t('moderation.onlyYou')}
    </Notice>
  )
}
