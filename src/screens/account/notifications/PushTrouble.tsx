import { BellOff, Clock, RotateCw } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { NoPushServiceError } from '../../../sync/notices/push.ts'
import { classify } from '../../../sync/outbox/failures.ts'
import { useOnline } from '../../../ui/browser/environment.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { ErrorNotice, Notice } from '../../../ui/display/Pill.tsx'
import { SignInEnded } from '../../../widgets/sync-status/index.ts'
import type { PushTopics } from './use-push.ts'

/** Why the Worker does not know of the choice yet. */
function Unsettled({ error, onRetry }: { error: Error | null; onRetry: () => void }) {
  const { t } = useTranslation()
  if (!useOnline()) return <Notice role="status" icon={Clock} title={t('push.offline')} />
  if (!error) return null
  if (classify(error).kind === 'signInEnded') return <SignInEnded />
  const cause = error instanceof NoPushServiceError ? 'noService' : 'other'
  return (
    <ErrorNotice title={t(`push.failed.${cause}`, { cause: error.message })}>
      <Button icon={RotateCw} onClick={onRetry}>
        {t('common.retry')}
      </Button>
    </ErrorNotice>
  )
}

/** Why the chosen topics are not reaching this device, if they are not. */
export function PushTrouble({ push: { isBlocked, isSettled, error, retry } }: { push: PushTopics }) {
  const { t } = useTranslation()
  return (
    <>
      {isBlocked && (
        <Notice tone="warning" role="alert" icon={BellOff} title={t('push.blocked.title')}>
          {t('push.blocked.text')}
        </Notice>
      )}
      {!isSettled && <Unsettled error={error} onRetry={retry} />}
    </>
  )
}
