import { X } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { PICTURE_WARNINGS } from '../../../domain/moderation/self-labels.ts'
import { NOTE_LIMITS } from '../../../domain/note/note.ts'
import type { NoteDraft } from '../../../domain/note/write-note.ts'
import { blobCid } from '../../../domain/records/pictures.ts'
import { compact, type JsonObject } from '../../../lib/json.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { IconButton } from '../../../ui/controls/Button.tsx'
import { SelectField, TextField } from '../../../ui/controls/Field.tsx'
import { usePicture } from '../../../widgets/event-list/index.ts'
import styles from './Notes.module.css'
type Attached = Required<Pick<NoteDraft, 'images'>> & Pick<NoteDraft, 'warning'>

interface AttachmentProps {
  image: JsonObject
  author: string
  isSealed: boolean
  onChange: (image: JsonObject | undefined) => void
}

function Attachment({ image, author, isSealed, onChange }: AttachmentProps) {
  const { t } = useTranslation()
  const src = usePicture(author, blobCid(image.image), isSealed)
  return (
    <li>
      <span>{src && <img src={src} alt="" />}</span>
      <TextField
        label={t('notes.alt')}
        value={typeof image.alt === 'string' ? image.alt : ''}
        maxLength={NOTE_LIMITS.alt}
        onChange={(alt) => onChange(compact({ ...image, alt: alt || undefined }))}
      />
      <IconButton icon={X} tone="quiet" label={t('notes.removePicture')} onClick={() => onChange(undefined)} />
    </li>
  )
}

/** The pictures of a note that is being written, with their descriptions and their warning. */
export function Attachments({
  shown,
  images,
  warning,
  onChange,
}: Attached & { shown: EventView; onChange: (changes: Partial<Attached>) => void }) {
  const { t } = useTranslation()
  if (!images.length) return null
  return (
    <>
      <ul className={styles.attachments}>
        {images.map((image) => (
          <Attachment
            key={blobCid(image.image)}
            image={image}
            author={shown.viewer}
            isSealed={!!shown.event.sealed}
            onChange={(changed) =>
              onChange({ images: images.map((each) => (each === image ? changed : each)).filter((each) => !!each) })
            }
          />
        ))}
      </ul>
      <SelectField
        label={t('notes.warning.label')}
        value={warning ?? ''}
        onChange={(chosen) => onChange({ warning: chosen || undefined })}
        options={(['', ...PICTURE_WARNINGS] as const).map((value) => ({
          value,
          label: t(`notes.warning.${value || 'none'}`),
        }))}
      />
    </>
  )
}
