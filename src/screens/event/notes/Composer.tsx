import { useMutation } from '@tanstack/react-query'
import { Eye, ImagePlus } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { parseJson } from '../../../domain/attest/crypto/encoding.ts'
import { can } from '../../../domain/event/permissions.ts'
import { pictureWarningOf } from '../../../domain/moderation/self-labels.ts'
import { NOTE_LIMITS } from '../../../domain/note/note.ts'
import { NoteError } from '../../../domain/note/write-note.ts'
import { NOTE } from '../../../domain/records/nsids.ts'
import { blobCid } from '../../../domain/records/pictures.ts'
import { compact, objectOf, objectsOf } from '../../../lib/json.ts'
import { useAskPermission } from '../../../services/session/index.ts'
import { device } from '../../../store/device.ts'
import { savePicture } from '../../../store/event/drafts.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { editNote, postNote } from '../../../store/note/commands.ts'
import type { ShownNote } from '../../../store/note/thread.ts'
import { inSession } from '../../../ui/browser/session-storage.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { TextArea } from '../../../ui/controls/Field.tsx'
import { FileButton } from '../../../ui/controls/FileButton.tsx'
import { Form } from '../../../ui/controls/Form.tsx'
import { ErrorNotice, Notice } from '../../../ui/display/Pill.tsx'
import { reportFailure } from '../../../ui/layout/toast.ts'
import { useAttempt } from '../../../ui/state/use-attempt.ts'
import { MAX_FILE_MB, PictureError, preparePicture } from '../../../widgets/pictures/index.ts'
import { mentionFacets } from '../../../widgets/social/index.ts'
import { Attachments } from './Attachments.tsx'
import styles from './Notes.module.css'
export interface Writing {
  shown: EventView
  replyTo?: ShownNote
  editing?: ShownNote
  /** Words to start from. */
  suggested?: string
  onDone?: () => void
}

/** What is half written outlasts a reload and a look at another page. It goes with the tab, or the account. */
function useNoteDraft({ shown, replyTo, editing, suggested = '' }: Writing) {
  const key = `note ${shown.uri} ${editing?.id} ${replyTo?.id}`
  const blank = {
    text: editing?.text ?? suggested,
    images: objectsOf(editing?.value.images),
    warning: pictureWarningOf(editing?.value),
  }
  const [draft, setDraft] = useState(() => ({
    ...blank,
    ...objectOf(parseJson(inSession((storage) => storage.getItem(key)) ?? '')),
  }))
  const change = (changes: (held: typeof blank) => Partial<typeof blank>) =>
    setDraft((held) => {
      const next = { ...held, ...changes(held) }
      inSession((storage) => storage.setItem(key, JSON.stringify(next)))
      return next
    })
  const clear = () => {
    inSession((storage) => storage.removeItem(key))
    setDraft(blank)
  }
  return { draft, change, clear }
}

function kindOf({ shown, replyTo, editing }: Writing) {
  if (editing) return 'edit'
  if (replyTo) return 'reply'
  return can(shown.viewer, 'announce', shown) ? 'announcement' : 'comment'
}

export function Composer(writing: Writing) {
  const { shown, replyTo, editing, onDone } = writing
  const { t } = useTranslation()
  const askPermission = useAskPermission()
  const { draft, change, clear } = useNoteDraft(writing)
  const { sealed } = shown.event
  const kind = kindOf(writing)

  const attaching = useMutation({
    mutationFn: async (file: File) => {
      const { row, cover } = await preparePicture(file, Date.now())
      await savePicture(device, row)
      const image = compact({ image: cover.content, aspectRatio: cover.aspectRatio })
      change(({ images }) => ({ images: [...images.filter((each) => blobCid(each.image) !== row.cid), image] }))
    },
    onError: (failure) => failure instanceof PictureError || reportFailure(failure),
  })
  const sending = useAttempt({
    mutationFn: async () => {
      const whole = { ...draft, facets: await mentionFacets(draft.text, editing?.value, !!sealed) }
      await (editing
        ? editNote(device, shown, editing, whole, Date.now())
        : postNote(device, shown, whole, Date.now(), replyTo))
      clear()
      onDone?.()
      await askPermission(NOTE)
    },
    onError: (failure) => failure instanceof NoteError || reportFailure(failure),
  })

  const isBegun = !!onDone || !!draft.text || draft.images.length > 0
  const left = NOTE_LIMITS.text - draft.text.trim().length
  const reach = t(`notes.reach.${kind === 'announcement' ? 'guests' : 'readers'}.${sealed ?? 'public'}`)
  return (
    <Form onSubmit={() => sending.mutate()}>
      <TextArea
        label={t(`notes.write.${kind}`)}
        hint={
          left < NOTE_LIMITS.text / 10
            ? t('notes.length', { length: draft.text.trim().length, most: NOTE_LIMITS.text })
            : reach
        }
        error={sending.error instanceof NoteError ? t(`notes.refused.${sending.error.reason}`, NOTE_LIMITS) : undefined}
        rows={isBegun ? 3 : 1}
        dir="auto"
        value={draft.text}
        onChange={(text) => change(() => ({ text }))}
      />
      {!sealed && shown.answer.discretion && isBegun && (
        <Notice tone="warning" role="status" icon={Eye} title={t('notes.namesYou')} />
      )}
      <Attachments shown={shown} {...draft} onChange={(changes) => change(() => changes)} />
      {attaching.error instanceof PictureError && (
        <ErrorNotice
          title={t(`editor.cover.${attaching.error.reason}`, { file: attaching.variables?.name, limit: MAX_FILE_MB })}
        />
      )}
      <div className={styles.send}>
        <FileButton
          tone="quiet"
          icon={ImagePlus}
          accept="image/*"
          disabled={attaching.isPending || draft.images.length >= NOTE_LIMITS.images}
          onFile={attaching.mutate}
        >
          {t('notes.addPicture')}
        </FileButton>
        <Button type="submit" tone={isBegun ? 'primary' : 'plain'} disabled={sending.isPending || attaching.isPending}>
          {t(`notes.send.${kind}`)}
        </Button>
      </div>
    </Form>
  )
}
