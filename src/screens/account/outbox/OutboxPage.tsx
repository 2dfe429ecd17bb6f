import { CircleCheck, CloudOff, Hourglass, LogIn } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { useRenew, useRenewal } from '../../../services/session/index.ts'
import type { Intent } from '../../../store/engine/intents.ts'
import type { AccountRow } from '../../../store/engine/rows.ts'
import { lacksPermission } from '../../../store/outbox/attempts.ts'
import { firstInLine } from '../../../store/outbox/order.ts'
import { useNow, useOnline } from '../../../ui/browser/environment.ts'
import { Button, ButtonLink } from '../../../ui/controls/Button.tsx'
import { useFormats } from '../../../ui/display/formats.ts'
import { Notice } from '../../../ui/display/Pill.tsx'
import { Page } from '../../../ui/layout/Page.tsx'
import { Empty, Loading } from '../../../ui/layout/States.tsx'
import { WrongClock } from '../../../widgets/clock/index.ts'
import { SignInEnded, useOutbox } from '../../../widgets/sync-status/index.ts'
import { groupIntents } from './group-intents.ts'
import { IntentCard } from './IntentCard.tsx'

/** What holds back several of an account's changes at once, if anything does. */
function HoldUp({ account, intents }: { account: AccountRow; intents: Intent[] }) {
  const { pausedUntil = 0 } = account
  const { t } = useTranslation()
  const formats = useFormats()
  const online = useOnline()
  const now = useNow()
  const renew = useRenew()
  if (useRenewal() === 'overdue') return <SignInEnded />
  if (intents.some(lacksPermission)) {
    return (
      <Notice tone="warning" icon={LogIn} title={t('outbox.permission.title')}>
        {t('outbox.permission.text')}
        <Button tone="primary" onClick={renew}>
          {t('outbox.permission.action')}
        </Button>
      </Notice>
    )
  }
  if (pausedUntil > now) {
    return (
      <Notice
        tone="warning"
        icon={Hourglass}
        title={t('outbox.paused', { time: formats.instant(pausedUntil, 'weekdayTime') })}
      />
    )
  }
  return online ? null : <Notice tone="warning" icon={CloudOff} title={t('outbox.offline')} />
}

export function OutboxPage() {
  const { t } = useTranslation()
  const outbox = useOutbox()
  const leading = new Set(firstInLine(outbox?.intents ?? []))
  return (
    <Page title={t('outbox.title')} back="/you">
      {!outbox && <Loading />}
      {outbox?.intents.length === 0 && (
        <Empty icon={CircleCheck} title={t('outbox.empty.title')} text={t('outbox.empty.text')}>
          <ButtonLink to="/">{t('outbox.empty.action')}</ButtonLink>
        </Empty>
      )}
      {!!outbox?.intents.length && <WrongClock />}
      {outbox?.account && outbox.intents.length > 0 && <HoldUp account={outbox.account} intents={outbox.intents} />}
      {groupIntents(outbox?.intents ?? []).map((group) => (
        <IntentCard key={group[0].id} group={group} blocked={!leading.has(group[0])} />
      ))}
    </Page>
  )
}
