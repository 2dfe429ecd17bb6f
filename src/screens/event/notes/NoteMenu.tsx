import { Ban, Ellipsis, Eye, EyeOff, Flag, Pencil, Trash2 } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { can } from '../../../domain/event/permissions.ts'
import { NOTE, NOTE_RULING } from '../../../domain/records/nsids.ts'
import { useAskPermission } from '../../../services/session/index.ts'
import { device } from '../../../store/device.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { deleteNote, mayEdit, rule } from '../../../store/note/commands.ts'
import type { ShownNote } from '../../../store/note/thread.ts'
import { Button, IconButton } from '../../../ui/controls/Button.tsx'
import { Row, Rows } from '../../../ui/layout/Rows.tsx'
import { Sheet } from '../../../ui/layout/Sheet.tsx'
import { reportFailure } from '../../../ui/layout/toast.ts'
import { ReportSheet } from '../../../widgets/moderation/index.ts'
import { usePerson } from '../../../widgets/people/index.ts'
import { BlockSheet } from '../../../widgets/social/index.ts'
import { NoteSheet } from './NoteSheet.tsx'

/** What can be done about a note, by its author, by a host and by anyone else. */
export function NoteMenu({ shown, note }: { shown: EventView; note: ShownNote }) {
  const { t } = useTranslation()
  const { name } = usePerson(note.author)
  const askPermission = useAskPermission()
  const [open, setOpen] = useState<'menu' | 'edit' | 'delete' | 'report' | 'block'>()
  const close = () => setOpen(undefined)
  const { uri, id, cid, author, isHidden } = note
  const isOwn = author === shown.viewer
  const mayHide = can(shown.viewer, 'announce', shown) && !isOwn && !can(author, 'edit', shown)
  const finish = (work: Promise<void>, collection: string) => {
    close()
    work.then(() => askPermission(collection)).catch(reportFailure)
  }
  return (
    <>
      <IconButton
        icon={Ellipsis}
        tone="quiet"
        label={t('notes.more', { name })}
        aria-haspopup="dialog"
        onClick={() => setOpen('menu')}
      />
      {open === 'menu' && (
        <Sheet title={t('notes.by', { name })} onClose={close}>
          <Rows>
            {mayEdit(shown, note) && <Row icon={Pencil} label={t('host.edit')} onClick={() => setOpen('edit')} />}
            {isOwn && <Row icon={Trash2} label={t('host.delete')} onClick={() => setOpen('delete')} danger />}
            {mayHide && (
              <Row
                icon={isHidden ? Eye : EyeOff}
                label={t(isHidden ? 'notes.unhide' : 'notes.hide')}
                detail={isHidden ? undefined : t('notes.hideHint')}
                onClick={() =>
                  finish(rule(device, shown, { action: isHidden ? 'show' : 'hide', note: id }, Date.now()), NOTE_RULING)
                }
              />
            )}
            {!isOwn && <Row icon={Flag} label={t('moderation.report.note')} onClick={() => setOpen('report')} />}
            {!isOwn && (
              <Row icon={Ban} label={t('social.blockName', { name })} onClick={() => setOpen('block')} danger />
            )}
          </Rows>
        </Sheet>
      )}
      {open === 'edit' && <NoteSheet title={t('host.edit')} shown={shown} editing={note} onClose={close} />}
      {open === 'delete' && (
        <Sheet title={t('notes.delete.title')} onClose={close}>
          <p>{t('notes.delete.text')}</p>
          <Button tone="danger" onClick={() => finish(deleteNote(device, shown, note, Date.now()), NOTE)}>
            {t('host.deleteForGood')}
          </Button>
        </Sheet>
      )}
      {open === 'report' && cid && (
        <ReportSheet what="note" subject={{ uri, cid }} name={name} isSealed={!!note.answerKey} onClose={close} />
      )}
      {open === 'block' && <BlockSheet did={author} onClose={close} />}
    </>
  )
}
