import { BellOff, BellRing } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { NEWS_TOPICS, REMINDERS, TOPICS } from '../../../domain/notices/notice.ts'
import { PUSH_SETTINGS_PATH } from '../../../domain/notices/places.ts'
import { SignedIn } from '../../../services/session/index.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { Switch } from '../../../ui/controls/Choice.tsx'
import { Card, Page } from '../../../ui/layout/Page.tsx'
import { Empty, Loading } from '../../../ui/layout/States.tsx'
import { InstallAdvice } from '../../../widgets/install/index.ts'
import { SyncPill } from '../../../widgets/sync-status/index.ts'
import { PushTrouble } from './PushTrouble.tsx'
import { usePushManager, usePushTopics } from './use-push.ts'

const GROUPS = [
  ['news', NEWS_TOPICS],
  ['reminders', REMINDERS],
] as const

function Topics({ account, manager }: { account: string; manager: PushManager }) {
  const { t } = useTranslation()
  const push = usePushTopics(account, manager)
  if (!push) return <Loading />
  const { topics, turn } = push
  return (
    <>
      <p className="muted">{t('push.explained')}</p>
      <PushTrouble push={push} />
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
  const manager = usePushManager()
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
