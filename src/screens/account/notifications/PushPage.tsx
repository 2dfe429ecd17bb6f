import { useMutation, useQuery } from '@tanstack/react-query'
import { BellOff, BellRing, Clock, RotateCw } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { NEWS_TOPICS, REMINDERS, TOPICS, type Topic } from '../../../domain/notices/notice.ts'
import { PUSH_SETTINGS_PATH } from '../../../domain/notices/places.ts'
import { sameJson } from '../../../lib/json.ts'
import { SignedIn } from '../../../services/session/index.ts'
import { useStored } from '../../../services/stored/index.ts'
import { device } from '../../../store/device.ts'
import { chooseTopics, pushChoiceOf } from '../../../store/inbox/push-choices.ts'
import { network } from '../../../sync/device-network.ts'
import { pagePushManager } from '../../../sync/notices/push-manager.ts'
import { NoPushServiceError, settlePush } from '../../../sync/notices/push.ts'
import { classify } from '../../../sync/outbox/failures.ts'
import { useOnline } from '../../../ui/browser/environment.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { Switch } from '../../../ui/controls/Choice.tsx'
import { ErrorNotice, Notice } from '../../../ui/display/Pill.tsx'
import { Card, Page } from '../../../ui/layout/Page.tsx'
import { Empty, Loading } from '../../../ui/layout/States.tsx'
import { InstallAdvice } from '../../../widgets/install/index.ts'
import { SignInEnded, SyncPill } from '../../../widgets/sync-status/index.ts'

const GROUPS = [
  ['news', NEWS_TOPICS],
  ['reminders', REMINDERS],
] as const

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

function Topics({ account, manager }: { account: string; manager: PushManager }) {
  const { t } = useTranslation()
  const choice = useStored(pushChoiceOf, account)
  const [permission, setPermission] = useState(Notification.permission)
  const { mutate, error } = useMutation({
    mutationFn: async (choose: (topics: Topic[]) => Topic[]) => {
      await chooseTopics(device, account, choose)
      await settlePush(network, manager)
    },
  })
  if (!choice) return <Loading />

  const topics = permission === 'granted' ? choice.topics : []
  const turn = async (changed: readonly Topic[], on: boolean) => {
    // Safari asks only in direct answer to a tap.
    const answer = await Notification.requestPermission()
    setPermission(answer)
    if (answer === 'granted')
      mutate((held) => TOPICS.filter((topic) => (changed.includes(topic) ? on : held.includes(topic))))
  }
  const isSettled = sameJson(choice.topics, choice.registered?.topics ?? [])
  return (
    <>
      <p className="muted">{t('push.explained')}</p>
      {permission === 'denied' && (
        <Notice tone="warning" role="alert" icon={BellOff} title={t('push.blocked.title')}>
          {t('push.blocked.text')}
        </Notice>
      )}
      {!isSettled && <Unsettled error={error} onRetry={() => mutate((held) => held)} />}
      <Button
        tone={topics.length ? 'plain' : 'primary'}
        icon={topics.length ? BellOff : BellRing}
        onClick={() => void turn(TOPICS, !topics.length)}
      >
        {t(topics.length ? 'push.allOff' : 'push.allOn')}
      </Button>
      {GROUPS.map(([group, members]) => (
        <Card key={group}>
          <h2>{t(`push.${group}`)}</h2>
          {members.map((topic) => (
            <Switch
              key={topic}
              label={t(`push.topic.${topic}`)}
              checked={topics.includes(topic)}
              onChange={(on) => void turn([topic], on)}
            />
          ))}
          {group === 'reminders' && <small className="muted">{t('push.whichReminders')}</small>}
        </Card>
      ))}
    </>
  )
}

export function PushPage() {
  const { t } = useTranslation()
  const { data: manager } = useQuery({
    queryKey: ['push manager'],
    queryFn: async () => (await pagePushManager()) ?? null,
    networkMode: 'always',
    staleTime: 0,
    structuralSharing: false,
  })
  return (
    <Page title={t('push.title')} back="/you" aside={<SyncPill />}>
      {manager === undefined && <Loading />}
      {manager && <SignedIn>{(account) => <Topics key={account} account={account} manager={manager} />}</SignedIn>}
      {manager === null && (
        <>
          <Empty icon={BellOff} title={t('push.unsupported.title')} text={t('push.unsupported.text')} />
          <InstallAdvice reason="reminders" path={PUSH_SETTINGS_PATH} />
        </>
      )}
    </Page>
  )
}
