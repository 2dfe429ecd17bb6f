import { useMemo } from 'react'
import { useTranslation } from 'react-i18next'
import { type DateStyle, useFormats } from './formats.ts'
import styles from './TimeChart.module.css'

const [WIDTH, HEIGHT] = [300, 60]

/** A running total over time, as a small stepped area. */
export function TimeChart({ title, instants, dates }: { title: string; instants: number[]; dates: DateStyle }) {
  const { t } = useTranslation()
  const formats = useFormats()
  const sorted = useMemo(() => Float64Array.from(instants).sort(), [instants])
  const [first, last] = [sorted[0], sorted.at(-1)]
  if (first === undefined || last === undefined) return null
  // The last step stops short of the edge, so that it can be seen.
  const count = Math.min(sorted.length, WIDTH)
  const steps = Array.from({ length: count }, (_, step) => {
    const total = Math.round(((step + 1) * sorted.length) / count)
    const instant = sorted[total - 1] ?? last
    return `H${((instant - first) / (last - first)) * WIDTH * 0.95}V${HEIGHT * (1 - total / sorted.length)}`
  })
  // Two ends with the same date would say nothing.
  const style = formats.instant(first, dates) === formats.instant(last, dates) ? 'time' : dates
  const [from, to] = [formats.instant(first, style), formats.instant(last, style)]
  return (
    <figure className={styles.chart}>
      <figcaption>
        {title} <strong>{sorted.length.toLocaleString(formats.locale)}</strong>
      </figcaption>
      {first < last && (
        <>
          <svg
            viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
            preserveAspectRatio="none"
            role="img"
            aria-label={t('common.chart', { total: sorted.length, from, to })}
          >
            <path d={`M0 ${HEIGHT}${steps.join('')}H${WIDTH}V${HEIGHT}z`} />
          </svg>
          <small aria-hidden>{from}</small>
          <small aria-hidden>{to}</small>
        </>
      )}
    </figure>
  )
}
