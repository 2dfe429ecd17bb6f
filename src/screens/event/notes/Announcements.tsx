import { Megaphone } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import type { EventView } from '../../../store/event/event-view.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { Conversations } from './Conversations.tsx'
import styles from './Notes.module.css'
import { useThread } from './use-thread.ts'
/** The hosts' latest word, pinned, with the earlier ones a tap away. */
export function Announcements({ shown }: { shown: EventView }) {
  const { t } = useTranslation()
  const { thread } = useThread(shown)
  const [isOpen, setOpen] = useState(false)
  if (!thread?.announcements.length) return null
  const { announcements } = thread
  return (
    <section className={styles.pinned}>
      <h2>
        <Megaphone />
        {t('notes.announcement')}
      </h2>
      <Conversations shown={shown} thread={thread} conversations={isOpen ? announcements : announcements.slice(0, 1)} />
      {!isOpen && announcements.length > 1 && (
        <Button tone="quiet" onClick={() => setOpen(true)}>
          {t('notes.earlierAnnouncements', { count: announcements.length - 1 })}
        </Button>
      )}
    </section>
  )
}
