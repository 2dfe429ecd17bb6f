import { t } from 'i18next'
import { logError } from '../../lib/error-log.ts'
import { objectOf } from '../../lib/json.ts'
import { reportFailure, toast } from '../layout/toast.ts'

/** Hands over the link to a page of the app, or else shows it. */
async function handOver(path: string, hand: (url: string) => Promise<void>): Promise<void> {
  const url = location.origin + path
  try {
    await hand(url)
  } catch (error) {
    const { name } = objectOf(error)
    // They closed the share sheet.
    if (name === 'AbortError') return
    if (name !== 'NotAllowedError') logError('share a link', error)
    toast({ message: t('common.copyThis', { url }), lasting: true })
  }
}

export const copyLink = (path: string, onCopied = () => toast({ message: t('common.linkCopied') })): Promise<void> =>
  handOver(path, (url) => navigator.clipboard.writeText(url).then(onCopied))

export const copyText = (text: string, onCopied: () => void): Promise<void> =>
  navigator.clipboard.writeText(text).then(onCopied, reportFailure)

export const canShare = (): boolean => typeof navigator.share === 'function'

/** Opens the device's share sheet, or copies the link where there is none. */
export const share = (title: string, path: string): Promise<void> =>
  canShare() ? handOver(path, (url) => navigator.share({ title, url })) : copyLink(path)
