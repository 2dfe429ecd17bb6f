import { X } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { useSignal } from '../state/signal.ts'
import { dismiss, toasts } from './toast.ts'
import styles from './Toasts.module.css'

export function Toasts() {
  const { t } = useTranslation()
  return (
    <div className={styles.region} aria-live="polite">
      {useSignal(toasts).map((toast) => (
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
