import { useMutation } from '@tanstack/react-query'
import { CircleAlert, ImagePlus, Trash2 } from 'lucide-react'
import { useRef } from 'react'
import { useTranslation } from 'react-i18next'
import { blobCid } from '../../core/records/pictures.ts'
import { device } from '../../store/device.ts'
import { keep } from '../../store/room.ts'
import { Actions, Button } from '../../ui/Button.tsx'
import { TextField } from '../../ui/Field.tsx'
import { Card } from '../../ui/Page.tsx'
import { Notice } from '../../ui/Pill.tsx'
import { reportFailure } from '../../ui/toast.ts'
import { usePicture } from '../event-list/index.ts'
import styles from './EventForm.module.css'
import { MAX_FILE_MB, PictureError, preparePicture } from './prepare-picture.ts'
import type { SectionProps } from './section.ts'

export const PREPARING_PICTURE = ['picture']

export function CoverSection({ draft: { cover }, change, account }: SectionProps & { account: string }) {
  const { t } = useTranslation()
  const picker = useRef<HTMLInputElement>(null)
  const src = usePicture(account, blobCid(cover?.content))
  const { mutate, error, variables, isPending } = useMutation({
    mutationKey: PREPARING_PICTURE,
    networkMode: 'always',
    mutationFn: async (file: File) => {
      const prepared = await preparePicture(file, Date.now())
      await keep(device, () => device.pictures.put(prepared.row))
      change({ cover: { ...prepared.cover, alt: '' } })
    },
    onError: (failure) => failure instanceof PictureError || reportFailure(failure),
  })
  return (
    <Card>
      <h2>{t('editor.cover.title')}</h2>
      {src ? (
        <img className={styles.picture} src={src} alt={cover?.alt ?? ''} />
      ) : (
        <p className="muted">{t('editor.cover.hint')}</p>
      )}
      {error instanceof PictureError && (
        <Notice
          tone="danger"
          role="alert"
          icon={CircleAlert}
          title={t(`editor.cover.${error.reason}`, { file: variables?.name, limit: MAX_FILE_MB })}
        />
      )}
      {cover && (
        <TextField
          label={t('editor.cover.alt')}
          hint={t('editor.cover.altHint')}
          value={cover.alt}
          onChange={(alt) => change({ cover: { ...cover, alt } })}
        />
      )}
      <input
        ref={picker}
        type="file"
        accept="image/*"
        hidden
        onChange={({ target }) => {
          const file = target.files?.[0]
          if (file) mutate(file)
          // So that choosing the same file again is a change.
          target.value = ''
        }}
      />
      <Actions>
        <Button icon={ImagePlus} disabled={isPending} onClick={() => picker.current?.click()}>
          {t(isPending ? 'editor.cover.preparing' : cover ? 'editor.cover.replace' : 'editor.cover.add')}
        </Button>
        {cover && (
          <Button icon={Trash2} onClick={() => change({ cover: undefined })}>
            {t('editor.cover.remove')}
          </Button>
        )}
      </Actions>
    </Card>
  )
}
