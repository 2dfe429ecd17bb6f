import { useQuery } from '@tanstack/react-query'
import { ClockAlert } from 'lucide-react'
import { useTranslation } from 'react-i18next'
import { DAY, HOUR, MINUTE } from '../../lib/time/instants.ts'
import { network } from '../../sync/device-network.ts'
import { clockError, isClockKnownRight } from '../../sync/session/clock.ts'
import { useFormats } from '../../ui/display/formats.ts'
import { Notice } from '../../ui/display/Pill.tsx'

/** Zero unless the clock is known to be wrong. It is checked again when the person returns from their settings. */
export const useClockError = (): number =>
  useQuery({ queryKey: ['clock'], queryFn: () => (isClockKnownRight(network) ? 0 : clockError(network)), staleTime: 0 })
    .data ?? 0

function roughly(duration: number, locale: string): string {
  const [unit, size] = duration > 1.5 * DAY ? ['day', DAY] : duration > 1.5 * HOUR ? ['hour', HOUR] : ['minute', MINUTE]
  return Math.round(duration / size).toLocaleString(locale, { style: 'unit', unit, unitDisplay: 'long' })
}

/** Says so when the device's clock is too far off to sign in or send. */
export function WrongClock() {
  const { t } = useTranslation()
  const { locale } = useFormats()
  const ahead = useClockError()
  if (!ahead) return null
  const title = t(ahead > 0 ? 'clock.ahead' : 'clock.behind', { amount: roughly(Math.abs(ahead), locale) })
  return (
    <Notice tone="warning" role="status" icon={ClockAlert} title={title}>
      {t('clock.fix')}
    </Notice>
  )
}
