import { CalendarSync } from 'lucide-react'
import { useEffect, useEffectEvent, useState } from 'react'
import { useTranslation } from 'react-i18next'
import { useLocation, useNavigate, useParams } from 'react-router'
import { type Provider, PROVIDERS } from '../../../domain/connection/providers.ts'
import { SignedIn } from '../../../services/session/index.ts'
import { useSetting, useStored } from '../../../services/stored/index.ts'
import { type ConnectionKey, findConnection } from '../../../store/connection/connections.ts'
import { CALENDARS_PATH } from '../../../store/subscription/feeds.ts'
import { type ConnectFailure, finishConnecting } from '../../../sync/calendars/authorize.ts'
import { network } from '../../../sync/device-network.ts'
import { useOnline } from '../../../ui/browser/environment.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { ErrorNotice } from '../../../ui/display/Pill.tsx'
import { NotFound } from '../../../ui/layout/NotFound.tsx'
import { Card, Page } from '../../../ui/layout/Page.tsx'
import { Empty, Loading } from '../../../ui/layout/States.tsx'
import { useAction } from '../../../ui/state/use-action.ts'
import { SyncPill } from '../../../widgets/sync-status/index.ts'
import { Connected } from './Connected.tsx'
import { Setting } from './Setting.tsx'
import { connect, syncNow } from './sync-now.ts'

function Invitation({ account, provider }: { account: string; provider: Provider }) {
  const { t } = useTranslation()
  const online = useOnline()
  const [sends, setSends] = useState(true)
  const { mutate } = useAction(() => connect([account, provider], { sends }))
  const name = t(`connections.name.${provider}`)
  const config = useSetting('network')
  if (config && !config.calendarProviders?.[provider])
    return (
      <Empty
        icon={CalendarSync}
        title={t('connections.notOffered.title', { name })}
        text={t('connections.notOffered.text')}
      />
    )
  return (
    <>
      <Empty icon={CalendarSync} title={t('connections.invite.title')} text={t('connections.invite.text', { name })} />
      <Card>
        <Setting
          label={t('connections.out.sends')}
          hint={t('connections.out.sendsHint')}
          checked={sends}
          onChange={setSends}
        />
      </Card>
      <Button tone="primary" disabled={!online} onClick={() => mutate()}>
        {t('connections.invite.connect', { name })}
      </Button>
      <p className="muted">{t(`connections.lasts.${provider}`)}</p>
    </>
  )
}

/** Finishes the sign-in that the provider has come back from, if it has, and then syncs. */
function useReturn(key: ConnectionKey) {
  const { hash, pathname } = useLocation()
  const navigate = useNavigate()
  const [failure, setFailure] = useState<ConnectFailure>()
  const { mutate, isPending } = useAction(async (fragment: string) => {
    // It holds a token, which must not stay in the address.
    await navigate(pathname, { replace: true })
    const failed = await finishConnecting(network, key, fragment)
    setFailure(failed)
    if (!failed) await syncNow(key)
  })
  const answer = hash.includes('state=') && hash
  const finish = useEffectEvent(mutate)
  useEffect(() => {
    if (answer) finish(answer)
  }, [answer])
  return { failure, isReturning: !!answer || isPending }
}

function Connection({ account, provider }: { account: string; provider: Provider }) {
  const { t } = useTranslation()
  const row = useStored(findConnection, account, provider)
  const { failure, isReturning } = useReturn([account, provider])
  const unconnected =
    row === undefined || isReturning ? <Loading /> : <Invitation account={account} provider={provider} />
  return (
    <>
      {failure && (
        <ErrorNotice title={t(`connections.failure.${failure}`, { name: t(`connections.name.${provider}`) })} />
      )}
      {row?.connectedAt ? <Connected row={row} isReturning={isReturning} /> : unconnected}
    </>
  )
}

export function ConnectionPage() {
  const { t } = useTranslation()
  const params = useParams()
  const provider = PROVIDERS.find((known) => known === params.provider)
  if (!provider) return <NotFound />
  return (
    <Page title={t(`connections.name.${provider}`)} back={CALENDARS_PATH} aside={<SyncPill />}>
      <SignedIn>{(account) => <Connection key={account + provider} account={account} provider={provider} />}</SignedIn>
    </Page>
  )
}
