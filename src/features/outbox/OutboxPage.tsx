import { CircleCheck, CloudOff, Hourglass, LogIn } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import type { Intent } from '../../store/intents.ts'
import { firstInLine, lacksPermission } from '../../store/outbox.ts'
import type { AccountRow } from '../../store/rows.ts'
import { Button, ButtonLink } from '../../ui/Button.tsx'
import { useNow, useOnline } from '../../ui/environment.ts'
import { useFormats } from '../../ui/formats.ts'
import { Page } from '../../ui/Page.tsx'
import { Notice } from '../../ui/Pill.tsx'
import { Empty, Loading } from '../../ui/States.tsx'
import { WrongClock } from '../clock/index.ts'
import { usePerson } from '../people/index.ts'
import { useSignIn } from '../session/index.ts'
import { useOutbox } from '../sync-status/index.ts'
import { groupIntents } from './group-intents.ts'
import { IntentCard } from './IntentCard.tsx'

/** What holds back several of an account's changes at once, if anything does. */
function HoldUp({ account, intents }: { account: AccountRow; intents: Intent[] }) {
  const { did, signInEnded, pausedUntil = 0 } = account
  const { t } = useTranslation()
  const formats = useFormats()
  const online = useOnline()
  const now = useNow()
  const signIn = useSignIn()
  const { handle } = usePerson(did)
  if (signInEnded || intents.some(lacksPermission)) {
    const reason = signInEnded ? 'signInEnded' : 'permission'
    return (
      <Notice tone="warning" icon={LogIn} title={t(`outbox.${reason}.title`)}>
        {t(`outbox.${reason}.text`)}
        <Button tone="primary" onClick={() => signIn({}, handle ?? did)}>
          {t(`outbox.${reason}.action`)}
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
