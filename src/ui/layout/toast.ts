import { t } from 'i18next'
import { logError } from '../../lib/error-log.ts'
import { Signal } from '../state/signal.ts'

export interface Toast {
  message: string
  action?: { label: string; run: () => void }
  /** Stays until it is dismissed. */
  lasting?: boolean
}

export const toasts = new Signal<Toast[]>([])

/** The open sheets, lowest first. A modal covers and disables all that is outside it, so the top one shows the toasts. */
export const openSheets = new Signal<string[]>([])

/** Replaces any passing toast, so that "Undo" always means the last thing done. */
export function toast(next: Toast): void {
  toasts.set([...toasts.get().filter(({ lasting, message }) => lasting && message !== next.message), next])
}

/** Says what was done, and offers to take it back. */
export function toastWithUndo(message: string, undo: () => unknown): void {
  const run = () => void Promise.resolve(undo()).catch(reportFailure)
  toast({ message, action: { label: t('common.undo'), run } })
}

export function dismiss(gone: Toast): void {
  toasts.set(toasts.get().filter((each) => each !== gone))
}

/** Tells the person that something they did was not stored, and why. */
export function reportFailure(error: unknown): void {
  logError('do what was asked', error)
  const cause = error instanceof Error ? `${error.name}: ${error.message}` : String(error)
  const message = cause.includes('QuotaExceeded') ? t('common.diskFull') : t('common.failed', { cause })
  toast({ message, lasting: true })
}
