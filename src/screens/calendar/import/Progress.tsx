import { CircleCheck, CloudUpload } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { useRenewal } from '../../../services/session/index.ts'
import { useSetting } from '../../../services/stored/index.ts'
import { isImported } from '../../../store/event/import-events.ts'
import { ButtonLink } from '../../../ui/controls/Button.tsx'
import { Notice } from '../../../ui/display/Pill.tsx'
import { OUTBOX_PATH, SignInEnded, useOutbox } from '../../../widgets/sync-status/index.ts'

/** How far the outbox has got with imported events. It is read from the store, so it survives a reload. */
export function Progress() {
  const { t } = useTranslation()
  const size = useSetting('importSize') ?? 0
  const left = useOutbox()?.intents.filter(isImported).length ?? 0
  const renewal = useRenewal()
  const [hasBegun, setBegun] = useState(false)
  if (left && !hasBegun) setBegun(true)
  if (!hasBegun) return null
  if (!left) {
    return (
      <Notice tone="good" role="status" icon={CircleCheck} title={t('import.done')}>
        <ButtonLink to="/">{t('outbox.empty.action')}</ButtonLink>
      </Notice>
    )
  }
  if (renewal === 'overdue') return <SignInEnded />
  const total = Math.max(size, left)
  return (
    <Notice icon={CloudUpload} title={t('import.progress', { done: total - left, total })}>
      <progress aria-label={t('import.title')} value={total - left} max={total} />
      <p>{t('import.goesOn')}</p>
      <ButtonLink to={OUTBOX_PATH}>{t('outbox.title')}</ButtonLink>
    </Notice>
  )
}
