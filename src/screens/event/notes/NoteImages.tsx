import { EyeOff } from 'lucide-react'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { pictureWarningOf } from '../../../domain/moderation/self-labels.ts'
import type { Picture } from '../../../domain/records/pictures.ts'
import type { ShownNote } from '../../../store/note/thread.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { Sheet } from '../../../ui/layout/Sheet.tsx'
import { usePicture } from '../../../widgets/event-list/index.ts'
import styles from './Notes.module.css'
interface PhotoProps extends Picture {
  author: string
  isSealed: boolean
}

function Photo({ author, cid, alt, isSealed }: PhotoProps) {
  const { t } = useTranslation()
  const src = usePicture(author, cid, isSealed)
  const [open, setOpen] = useState(false)
  const description = alt ?? t('notes.picture')
  return (
    <>
      <button type="button" aria-haspopup="dialog" aria-label={description} onClick={() => setOpen(true)}>
        {src && <img src={src} alt="" loading="lazy" />}
      </button>
      {open && (
        <Sheet title={t('notes.picture')} onClose={() => setOpen(false)}>
          <img className={styles.whole} src={src} alt={description} />
          {alt && <p className="muted">{alt}</p>}
        </Sheet>
      )}
    </>
  )
}

/** Pictures with a warning are not even fetched until they are asked for. */
export function NoteImages({ note: { images, author, answerKey, value, restriction } }: { note: ShownNote }) {
  const { t } = useTranslation()
  const [isUncovered, setUncovered] = useState(false)
  if (!images.length) return null
  if (restriction.hidesPictures) return <p className="muted">{t('moderation.picturesHidden')}</p>
  if (pictureWarningOf(value) && !isUncovered) {
    return (
      <Button icon={EyeOff} onClick={() => setUncovered(true)}>
        {t('moderation.showPictures')}
      </Button>
    )
  }
  return (
    <div className={styles.images}>
      {images.map((image) => (
        <Photo key={image.cid} {...image} author={author} isSealed={!!answerKey} />
      ))}
    </div>
  )
}
