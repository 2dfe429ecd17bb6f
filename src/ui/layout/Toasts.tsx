import { X } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { useSignal } from '../state/signal.ts'
import { dismiss, openSheets, toasts } from './toast.ts'
import styles from './Toasts.module.css'

export function Toasts({ sheet }: { sheet?: string }) {
  const { t } = useTranslation()
  const all = useSignal(toasts)
  const shown = useSignal(openSheets).at(-1) === sheet ? all : []
  return (
    <div className={styles.region} aria-live="polite">
      {shown.map((toast) => (
        <div key={toast.message} className={styles.toast}>
          <p>{toast.message}</p>
          {toast.action && (
            <button
              type="button"
              onClick={() => {
                dismiss(toast)
                toast.action?.run()
              }}
            >
              {toast.action.label}
            </button>
          )}
          {toast.lasting ? (
            <button type="button" aria-label={t('common.dismiss')} onClick={() => dismiss(toast)}>
              <X />
            </button>
          ) : (
            <span className={styles.lifetime} onAnimationEnd={() => dismiss(toast)} />
          )}
        </div>
      ))}
    </div>
  )
}
