import { X } from 'lucide-react'
import { type ReactNode, useId, useLayoutEffect } from 'react'
import { useTranslation } from 'react-i18next'
import { IconButton } from '../controls/Button.tsx'
import styles from './Sheet.module.css'
import { Toasts } from './Toasts.tsx'
import { openSheets } from './toast.ts'

interface SheetProps {
  title: string
  onClose: () => void
  children: ReactNode
}

function showModal(dialog: HTMLDialogElement | null) {
  if (!dialog) return undefined
  const opener = document.activeElement
  dialog.showModal()
  // Safari lacks `closedby`. The content fills the dialog, so a click on the dialog itself is on its backdrop.
  dialog.addEventListener('click', ({ target }) => {
    if (target === dialog) dialog.close()
  })
  // React removes the dialog without closing it, so the browser does not give the focus back.
  return () => queueMicrotask(() => opener instanceof HTMLElement && opener.focus({ preventScroll: true }))
}

/** A modal that rises from the bottom of a phone and sits in the middle of a wide screen. Open while rendered. */
export function Sheet({ title, onClose, children }: SheetProps) {
  const { t } = useTranslation()
  const titleId = useId()
  useLayoutEffect(() => {
    openSheets.set([...openSheets.get(), titleId])
    return () => openSheets.set(openSheets.get().filter((id) => id !== titleId))
  }, [titleId])
  return (
    <dialog
      ref={showModal}
      className={styles.sheet}
      aria-labelledby={titleId}
      onClose={({ target, currentTarget }) => target === currentTarget && onClose()}
    >
      <div className={styles.content}>
        <div className={styles.top}>
          <h2 id={titleId}>{title}</h2>
          <IconButton icon={X} tone="quiet" label={t('common.close')} onClick={onClose} />
        </div>
        {children}
      </div>
      <Toasts sheet={titleId} />
    </dialog>
  )
}
