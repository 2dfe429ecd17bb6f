import { useTranslation } from 'react-i18next'
import type { Topic } from '../../../domain/notices/notice.ts'
import { Switch } from '../../../ui/controls/Choice.tsx'
import { Card } from '../../../ui/layout/Page.tsx'
import { InstallAdvice } from '../../../widgets/install/index.ts'
import { PushTrouble } from './PushTrouble.tsx'
import { usePushManager, usePushTopics } from './use-push.ts'

const GUEST_TOPICS: Topic[] = ['changes', 'confirmations', 'dayBefore', 'hourBefore']

function TopicsSwitch({ account, manager }: { account: string; manager: PushManager }) {
  const { t } = useTranslation()
  const push = usePushTopics(account, manager)
  if (!push) return null
  return (
    <>
      <Card>
        <Switch
          label={t('push.remindMe')}
          checked={GUEST_TOPICS.some((topic) => push.topics.includes(topic))}
          onChange={(on) => void push.turn(GUEST_TOPICS, on)}
        />
        <small className="muted">{t('push.remindMeHint')}</small>
      </Card>
      <PushTrouble push={push} />
    </>
  )
}

/** One switch for the topics that a guest wants. An iPhone must first install the app, and then open `path` in it. */
export function ReminderSwitch({ account, path }: { account: string; path: string }) {
  const manager = usePushManager()
  if (manager === null) return <InstallAdvice reason="reminders" path={path} />
  return manager && <TopicsSwitch account={account} manager={manager} />
}
