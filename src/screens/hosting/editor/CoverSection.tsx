import { useTranslation } from 'react-i18next'
import { blobCid } from '../../../domain/records/pictures.ts'
import { TextField } from '../../../ui/controls/Field.tsx'
import { usePicture } from '../../../widgets/event-list/index.ts'
import { PictureButtons } from '../../../widgets/pictures/index.ts'
import styles from './EventForm.module.css'
import type { SectionProps } from './section.ts'

export function CoverSection({
  draft: { cover },
  change,
  account,
  isSecret,
}: SectionProps & { account: string; isSecret: boolean }) {
  const { t } = useTranslation()
  const cid = blobCid(cover?.content)
  const src = usePicture(account, cid, isSecret)
  return (
    <div className={styles.cover}>
      {src && <img className={styles.picture} src={src} alt={cover?.alt ?? ''} />}
      {cover && (
        <TextField
          label={t('editor.cover.alt')}
          hint={t('editor.cover.altHint')}
          value={cover.alt}
          onChange={(alt) => change({ cover: { ...cover, alt } })}
        />
      )}
      <PictureButtons hasOne={!!cover} onChange={(picture) => change({ cover: picture && { ...picture, alt: '' } })} />
      {cover && <small className="muted">{t('editor.cover.hint')}</small>}
    </div>
  )
}
