import { SignedIn } from '../../../services/session/index.ts'
import { Sheet } from '../../../ui/layout/Sheet.tsx'
import { Composer, type Writing } from './Composer.tsx'
import styles from './Notes.module.css'
export function NoteSheet({
  title,
  onClose,
  ...writing
}: Omit<Writing, 'onDone'> & { title: string; onClose: () => void }) {
  return (
    <Sheet title={title} onClose={onClose}>
      {writing.replyTo && (
        <blockquote className={styles.quote} dir="auto">
          {writing.replyTo.text}
        </blockquote>
      )}
      <SignedIn>{() => <Composer {...writing} onDone={onClose} />}</SignedIn>
    </Sheet>
  )
}
