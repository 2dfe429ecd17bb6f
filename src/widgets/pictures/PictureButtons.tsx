import { useMutation } from '@tanstack/react-query'
import { ImagePlus, Trash2 } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import type { CoverDraft } from '../../domain/editing/draft.ts'
import { device } from '../../store/device.ts'
import { savePicture } from '../../store/event/drafts.ts'
import { Actions, Button } from '../../ui/controls/Button.tsx'
import { FileButton } from '../../ui/controls/FileButton.tsx'
import { ErrorNotice } from '../../ui/display/Pill.tsx'
import { reportFailure } from '../../ui/layout/toast.ts'
import { MAX_FILE_MB, PictureError, preparePicture } from './prepare-picture.ts'

/** For a form that must not be sent while its picture is being prepared. */
export const PREPARING_PICTURE = ['picture']

/** Chooses, replaces or removes a picture. A chosen one is on the device, ready to send, when `onChange` hears of it. */
export function PictureButtons({
  hasOne,
  onChange,
}: {
  hasOne: boolean
  onChange: (picture: Omit<CoverDraft, 'alt'> | undefined) => void
}) {
  const { t } = useTranslation()
  const { mutate, error, variables, isPending } = useMutation({
    mutationKey: PREPARING_PICTURE,
    mutationFn: async (file: File) => {
      const { row, cover } = await preparePicture(file, Date.now())
      await savePicture(device, row)
      onChange(cover)
    },
    onError: (failure) => failure instanceof PictureError || reportFailure(failure),
  })
  return (
    <>
      {error instanceof PictureError && (
        <ErrorNotice title={t(`editor.cover.${error.reason}`, { file: variables?.name, limit: MAX_FILE_MB })} />
      )}
      <Actions>
        <FileButton icon={ImagePlus} accept="image/*" disabled={isPending} onFile={mutate}>
          {t(isPending ? 'editor.cover.preparing' : hasOne ? 'editor.cover.replace' : 'editor.cover.add')}
        </FileButton>
        {hasOne && (
          <Button icon={Trash2} onClick={() => onChange(undefined)}>
            {t('editor.cover.remove')}
          </Button>
        )}
      </Actions>
    </>
  )
}
