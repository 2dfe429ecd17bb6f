import { MessageCircle } from 'lucide-react'
import { useEffect, useRef } from 'react'
import { useTranslation } from 'react-i18next'
import { useLocation } from 'react-router'
import { can } from '../../../domain/event/permissions.ts'
import { NOTE_RULING } from '../../../domain/records/nsids.ts'
import { postOf } from '../../../domain/social/bluesky-post.ts'
import { logged } from '../../../lib/error-log.ts'
import { useAskPermission, useSignIn } from '../../../services/session/index.ts'
import { device } from '../../../store/device.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { rule, whyNoNotes } from '../../../store/note/commands.ts'
import type { Thread } from '../../../store/note/thread.ts'
import { hides } from '../../../store/people/social-graph.ts'
import { refreshNotes } from '../../../sync/catch-up/refresh-notes.ts'
import { network } from '../../../sync/device-network.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { Switch } from '../../../ui/controls/Choice.tsx'
import { Section } from '../../../ui/layout/Page.tsx'
import { reportFailure } from '../../../ui/layout/toast.ts'
import { usePerson, useSocialGraph } from '../../../widgets/people/index.ts'
import { BlueskyReplies } from './BlueskyReplies.tsx'
import { Composer } from './Composer.tsx'
import { Conversations } from './Conversations.tsx'
import { useCommentPages, useThread } from './use-thread.ts'

function AllBy({ shown, did, onShow }: { shown: EventView; did: string; onShow: () => void }) {
  const { t } = useTranslation()
  const { name } = usePerson(did)
  const show = () => {
    onShow()
    if (!shown.event.sealed) refreshNotes(network, shown.uri, { author: did }).catch(logged('fetch someone’s notes'))
  }
  return (
    <Button tone="quiet" onClick={show}>
      {t('notes.allBy', { name })}
    </Button>
  )
}

/** A host's own notes are announcements, so in place of the field they have the switch. */
function Opening({ shown, thread }: { shown: EventView; thread: Thread }) {
  const { t } = useTranslation()
  const signIn = useSignIn()
  const askPermission = useAskPermission()
  const refusal = whyNoNotes(shown, thread)
  if (refusal) return refusal === 'closed' && <p className="muted">{t('notes.refused.closed')}</p>
  if (!shown.viewer)
    return (
      <Button icon={MessageCircle} onClick={() => signIn()}>
        {t('notes.signIn')}
      </Button>
    )
  if (!can(shown.viewer, 'announce', shown)) return <Composer shown={shown} />
  const setOpen = (on: boolean) =>
    rule(device, shown, { action: on ? 'open' : 'close' }, Date.now())
      .then(() => askPermission(NOTE_RULING))
      .catch(reportFailure)
  return <Switch label={t('notes.allow')} checked={!thread.isClosed} onChange={(on) => void setOpen(on)} />
}

export function Comments({ shown }: { shown: EventView }) {
  const { t } = useTranslation()
  const graph = useSocialGraph()
  const { thread, showEarlier, showAllBy, inFull } = useThread(shown)
  const pages = useCommentPages(shown)
  const section = useRef<HTMLDivElement>(null)
  const isSought = useLocation().hash === '#comments' && !!thread
  useEffect(() => {
    if (isSought) section.current?.scrollIntoView()
  }, [isSought])
  if (!thread) return null

  const post = postOf(shown.value, shown)
  const crowded = [...new Set([...thread.crowded, ...pages.crowded])].filter(
    (did) => !inFull.includes(did) && !hides(graph, did) && did !== shown.viewer,
  )
  const earlier = () => {
    showEarlier()
    if (pages.hasMore) pages.fetchMore()
  }
  return (
    <div ref={section}>
      <Section title={t('notes.comments')}>
        <Opening shown={shown} thread={thread} />
        <Conversations shown={shown} thread={thread} conversations={thread.comments} />
        {crowded.map((did) => (
          <AllBy key={did} shown={shown} did={did} onShow={() => showAllBy(did)} />
        ))}
        {(thread.hasMore || pages.hasMore) && <Button onClick={earlier}>{t('notes.earlier')}</Button>}
        {post && <BlueskyReplies post={post} viewer={shown.viewer} />}
      </Section>
    </div>
  )
}
