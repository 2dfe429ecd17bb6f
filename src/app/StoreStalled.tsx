import { RotateCw } from 'lucide-react'
import { createRoot } from 'react-dom/client'
import { useTranslation } from 'react-i18next'
import { ensureWords } from '../services/language/index.ts'
import { Button } from '../ui/controls/Button.tsx'
import { Sheet } from '../ui/layout/Sheet.tsx'
import { type Signal, useSignal } from '../ui/state/signal.ts'

function StoreStalled({ stalled }: { stalled: Signal<boolean> }) {
  const { t } = useTranslation()
  if (!useSignal(stalled)) return null
  return (
    <Sheet title={t('app.stalled.title')} onClose={() => stalled.set(false)}>
      <p>{t('app.stalled.text')}</p>
      <p>{t('app.stalled.wayOut')}</p>
      <Button tone="primary" icon={RotateCw} onClick={() => location.reload()}>
        {t('app.reload')}
      </Button>
    </Sheet>
  )
}

let isMounted = false

/** Apart from the app, which may itself be waiting for the store to start. */
export async function explainStalls(stalled: Signal<boolean>): Promise<void> {
  if (isMounted) return
  isMounted = true
  await ensureWords()
  createRoot(document.body.appendChild(document.createElement('div'))).render(<StoreStalled stalled={stalled} />)
}
