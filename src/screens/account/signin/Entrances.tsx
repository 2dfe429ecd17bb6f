import { CloudOff, Hourglass } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { useOnline } from '../../../ui/browser/environment.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { ErrorNotice, Notice } from '../../../ui/display/Pill.tsx'
import { WrongClock } from '../../../widgets/clock/index.ts'
import { useSetting } from '../../../services/stored/index.ts'
import type { Authorizing } from './use-authorize.ts'

/** What is keeping a sign-in from starting. */
export function Obstacles({ authorizing }: { authorizing: Authorizing }) {
  const { t } = useTranslation()
  return (
    <>
      {!useOnline() && <Notice tone="warning" role="status" icon={CloudOff} title={t('signIn.offline')} />}
      {authorizing.isHeldUp && (
        <Notice tone="warning" role="status" icon={Hourglass} title={t('awaiting.busy.title')}>
          {t('awaiting.busy.text')}
        </Notice>
      )}
      <WrongClock />
    </>
  )
}

/** The ways in that need no handle, as far as the operator has named servers for them. */
export function ServerButtons({ authorizing }: { authorizing: Authorizing }) {
  const { t } = useTranslation()
  const { signUpUrl, blueskyUrl } = useSetting('network') ?? {}
  const { start, attempt, failure, isBusy } = authorizing
  const server = attempt && 'server' in attempt ? new URL(attempt.server).host : undefined
  return (
    <>
      {signUpUrl && (
        <Button tone="primary" disabled={isBusy} onClick={() => start({ server: signUpUrl, signsUp: true })}>
          {t('signIn.create')}
        </Button>
      )}
      {signUpUrl && <small className="muted">{t('signIn.createHint', { server: new URL(signUpUrl).host })}</small>}
      {blueskyUrl && (
        <Button disabled={isBusy} onClick={() => start({ server: blueskyUrl })}>
          {t('signIn.bluesky')}
        </Button>
      )}
      {server && failure && (
        <ErrorNotice
          title={failure === 'clockWrong' ? t('signIn.error.clockWrong') : t('signIn.error.noAnswer', { server })}
        />
      )}
    </>
  )
}
