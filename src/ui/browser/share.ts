import { t } from 'i18next'
import { logError } from '../../lib/error-log.ts'
import { objectOf } from '../../lib/json.ts'
import { toast } from '../layout/toast.ts'

/** Opens the device's share sheet for a page of the app, or copies its link where there is none. */
export async function share(title: string, path: string): Promise<void> {
  const url = location.origin + path
  try {
    if (typeof navigator.share === 'function') return await navigator.share({ title, url })
    await navigator.clipboard.writeText(url)
    toast({ message: t('common.linkCopied') })
  } catch (error) {
    const { name } = objectOf(error)
    // They closed the share sheet.
    if (name === 'AbortError') return
    if (name !== 'NotAllowedError') logError('share a link', error)
    toast({ message: t('common.copyThis', { url }), lasting: true })
  }
}
