import { useMutation } from '@tanstack/react-query'
import { CloudOff, ImagePlus } from 'lucide-react'
import { useEffect, useState } from 'react'
import { useTranslation } from 'react-i18next'
import { network } from '../../../sync/device-network.ts'
import { MAX_NAME, saveFirstProfile } from '../../../sync/session/first-profile.ts'
import { openSession } from '../../../sync/session/oauth.ts'
import { useOnline } from '../../../ui/browser/environment.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { TextField } from '../../../ui/controls/Field.tsx'
import { FileButton } from '../../../ui/controls/FileButton.tsx'
import { Form } from '../../../ui/controls/Form.tsx'
import { Avatar } from '../../../ui/display/Avatar.tsx'
import { ErrorNotice, Notice } from '../../../ui/display/Pill.tsx'
import { useTabDraft } from '../../../ui/state/use-tab-draft.ts'
import { MAX_FILE_MB, PictureError, preparePicture } from '../../../widgets/pictures/index.ts'
import styles from './NameForm.module.css'

function useChosenPicture() {
  const choosing = useMutation({
    mutationFn: async (file: File) => {
      const { row } = await preparePicture(file, Date.now())
      return { row, url: URL.createObjectURL(new Blob([row.bytes], { type: row.mimeType })) }
    },
    networkMode: 'always',
  })
  const url = choosing.data?.url
  useEffect(() => (url ? () => URL.revokeObjectURL(url) : undefined), [url])
  return choosing
}

/** Gives an account its first name and picture. */
export function NameForm({ did }: { did: string }) {
  const { t } = useTranslation()
  const {
    draft: { name },
    change,
    forget,
  } = useTabDraft(['name', did], { name: '' })
  const [isMissing, setMissing] = useState(false)
  const online = useOnline()
  const picture = useChosenPicture()
  const saving = useMutation({
    mutationFn: async (displayName: string) =>
      saveFirstProfile(network, await openSession(network, did), did, { displayName, picture: picture.data?.row }),
    networkMode: 'always',
    onSuccess: forget,
  })
  const reason = picture.error instanceof PictureError ? picture.error.reason : 'unreadable'
  return (
    <Form onSubmit={() => (name.trim() ? saving.mutate(name.trim()) : setMissing(true))}>
      <div className={styles.picture}>
        {picture.data ? <img src={picture.data.url} alt="" /> : <Avatar seed={did} name={name} size="large" />}
        <FileButton icon={ImagePlus} accept="image/*" disabled={picture.isPending} onFile={picture.mutate}>
          {t(picture.data ? 'editor.cover.replace' : 'naming.picture')}
        </FileButton>
      </div>
      {picture.error && (
        <ErrorNotice title={t(`editor.cover.${reason}`, { file: picture.variables?.name, limit: MAX_FILE_MB })} />
      )}
      <TextField
        label={t('naming.name')}
        value={name}
        onChange={(typed) => change({ name: typed })}
        error={isMissing && !name.trim() ? t('naming.missing') : undefined}
        maxLength={MAX_NAME}
        autoComplete="name"
      />
      {!online && <Notice tone="warning" role="status" icon={CloudOff} title={t('naming.offline')} />}
      {online && saving.error && <ErrorNotice title={t('common.failed', { cause: saving.error.message })} />}
      <Button type="submit" tone="primary" disabled={!online || saving.isPending || picture.isPending}>
        {t('naming.submit')}
      </Button>
    </Form>
  )
}
