import { EyeOff, ShieldAlert } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { useTranslation } from 'react-i18next'
import { newestFirst } from '../../../domain/note/note.ts'
import { type Conversation, runsOf } from '../../../domain/note/thread.ts'
import { device } from '../../../store/device.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { whyNoNotes } from '../../../store/note/commands.ts'
import type { ShownNote, Thread } from '../../../store/note/thread.ts'
import { findPerson } from '../../../store/people/people.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { Link } from '../../../ui/controls/Link.tsx'
import { Pill } from '../../../ui/display/Pill.tsx'
import { UnsentPill } from '../../../widgets/event-list/index.ts'
import { PersonAvatar, usePerson } from '../../../widgets/people/index.ts'
import { OUTBOX_PATH } from '../../../widgets/sync-status/index.ts'
import { Byline } from './Byline.tsx'
import { NoteImages } from './NoteImages.tsx'
import { NoteMenu } from './NoteMenu.tsx'
import { NoteSheet } from './NoteSheet.tsx'
import { NoteText } from './NoteText.tsx'
import styles from './Notes.module.css'
/** Of more in a row by one person, the rest are folded. */
const IN_A_ROW = 2

interface NoteProps {
  shown: EventView
  note: ShownNote
  /** Absent if the viewer cannot write here. */
  onReply?: () => void
  children?: ReactNode
}

function NoteView({ shown, note, onReply, children }: NoteProps) {
  const { t } = useTranslation()
  const { author, at, isByHost, isEdited, isHidden, delivery, restriction } = note
  const { name } = usePerson(author)
  const [isUncovered, setUncovered] = useState(false)
  return (
    <li className={styles.note} data-hidden={isHidden || undefined}>
      <PersonAvatar did={author} size="small" />
      <div>
        <Byline did={author} name={name} at={at}>
          {isEdited && <span>{t('notes.edited')}</span>}
          {isByHost && note.replyTo && <Pill tone="accent">{t('notes.host')}</Pill>}
          {isHidden && <Pill icon={EyeOff}>{t('notes.hidden')}</Pill>}
          {restriction.isHidden && <Pill tone="danger">{t('moderation.hidden.title')}</Pill>}
        </Byline>
        {restriction.isWarned && !isUncovered ? (
          <Button icon={ShieldAlert} onClick={() => setUncovered(true)}>
            {t('moderation.showWarned')}
          </Button>
        ) : (
          <>
            <NoteText record={note.value} />
            <NoteImages note={note} />
          </>
        )}
        <div className={styles.tools}>
          {onReply && (
            <button type="button" aria-haspopup="dialog" aria-label={t('notes.replyTo', { name })} onClick={onReply}>
              {t('notes.send.reply')}
            </button>
          )}
          {delivery === 'waiting' && <UnsentPill what={t('notes.saved')} delivery={delivery} />}
          {delivery === 'stuck' && (
            <Link to={OUTBOX_PATH}>
              <UnsentPill what={t('notes.saved')} delivery={delivery} />
            </Link>
          )}
        </div>
        {children}
      </div>
      <NoteMenu shown={shown} note={note} />
    </li>
  )
}

function Run<Item extends ShownNote>({ run, draw }: { run: Item[]; draw: (item: Item) => ReactNode }) {
  const { t } = useTranslation()
  const { name } = usePerson(run[0]?.author ?? '')
  const [isOpen, setOpen] = useState(false)
  const isFolded = !isOpen && run.length > IN_A_ROW + 1 && !run.some(({ isByHost, delivery }) => isByHost || delivery)
  return (
    <>
      {(isFolded ? run.slice(0, IN_A_ROW) : run).map(draw)}
      {isFolded && (
        <li>
          <Button tone="quiet" onClick={() => setOpen(true)}>
            {t('notes.moreBy', { name, count: run.length - IN_A_ROW })}
          </Button>
        </li>
      )}
    </>
  )
}

function NoteList<Item extends ShownNote>({ notes, draw }: { notes: Item[]; draw: (item: Item) => ReactNode }) {
  if (!notes.length) return null
  return (
    <ul className={styles.list}>
      {runsOf(notes).map((run) => (
        // By its oldest note, so that a new one does not close what is open.
        <Run key={run.toSorted(newestFirst).at(-1)?.id} run={run} draw={draw} />
      ))}
    </ul>
  )
}

interface ConversationsProps {
  shown: EventView
  thread: Thread
  conversations: Conversation<ShownNote>[]
}

/** Notes, each with its replies. */
export function Conversations({ shown, thread, conversations }: ConversationsProps) {
  const { t } = useTranslation()
  const [replying, setReplying] = useState<{ replyTo: ShownNote; suggested?: string }>()
  const mayWrite = !whyNoNotes(shown, thread)
  const reply = async (root: ShownNote, { author }: ShownNote) => {
    // Replies go one level deep, so an answer to one names its author.
    const handle = author !== root.author && author !== shown.viewer && (await findPerson(device, author))?.handle
    setReplying({ replyTo: root, suggested: handle ? `@${handle} ` : undefined })
  }
  const draw = (root: ShownNote, note: ShownNote, replies?: ReactNode) => (
    <NoteView key={note.id} shown={shown} note={note} onReply={mayWrite ? () => void reply(root, note) : undefined}>
      {replies}
    </NoteView>
  )
  return (
    <>
      <NoteList
        notes={conversations}
        draw={(root) => draw(root, root, <NoteList notes={root.replies} draw={(each) => draw(root, each)} />)}
      />
      {replying && (
        <NoteSheet title={t('notes.send.reply')} shown={shown} {...replying} onClose={() => setReplying(undefined)} />
      )}
    </>
  )
}
