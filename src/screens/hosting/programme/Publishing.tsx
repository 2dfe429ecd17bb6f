import { CircleCheck, CloudUpload } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { eventPath } from '../../../domain/records/paths.ts'
import { useStored } from '../../../services/stored/index.ts'
import { unsentTalks } from '../../../store/event/programme.ts'
import { ButtonLink } from '../../../ui/controls/Button.tsx'
import { Notice } from '../../../ui/display/Pill.tsx'
import { OUTBOX_PATH } from '../../../widgets/sync-status/index.ts'

/** How far the outbox has got with the talks. `queued` is how many an import has just added to it. */
export function Publishing({ conferenceUri, queued }: { conferenceUri: string; queued: number }) {
  const { t } = useTranslation()
  const unsent = useStored(unsentTalks, conferenceUri)
  const [most, setMost] = useState(queued)
  if (!unsent) return null
  const { count: left, isStuck } = unsent
  if (left > most) setMost(left)
  const total = Math.max(most, left)
  if (total < 2 && !isStuck) return null
  if (!left) {
    return (
      <Notice tone="good" role="status" icon={CircleCheck} title={t('programme.published')}>
        <ButtonLink to={eventPath(conferenceUri)}>{t('programme.see')}</ButtonLink>
      </Notice>
    )
  }
  return (
    <Notice
      tone={isStuck ? 'warning' : undefined}
      icon={CloudUpload}
      title={t('programme.progress', { done: total - left, total })}
    >
      <progress aria-label={t('programme.publishing')} value={total - left} max={total} />
      <p>{t(isStuck ? 'programme.stuck' : 'programme.goesOn')}</p>
      {isStuck && <ButtonLink to={OUTBOX_PATH}>{t('outbox.title')}</ButtonLink>}
    </Notice>
  )
}
