import { lazy, Suspense } from 'react'
import { installOffer } from '../../services/install/index.ts'
import { device } from '../../store/device.ts'
import { reportFailure } from '../../ui/layout/toast.ts'
import { useSignal } from '../../ui/state/signal.ts'
import { useLive } from '../../ui/state/use-live.ts'

const InstallCard = lazy(async () => ({ default: (await import('./Install.tsx')).InstallCard }))

/** The offer to install, made until it is declined once. */
export function InstallInvitation() {
  const offer = useSignal(installOffer)
  const wanted = useLive(['install'], async () => !(await device.setting('installDeclined')))
  const decline = () => void device.setSetting('installDeclined', true).catch(reportFailure)
  return <Suspense>{wanted && offer && <InstallCard onDecline={decline} />}</Suspense>
}
