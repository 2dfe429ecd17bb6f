import { LocateFixed, SlidersHorizontal, X } from 'lucide-react'
import { lazy, memo, Suspense, useState } from 'react'
import { useTranslation } from 'react-i18next'
import { type Filters, wantedDays } from '../../../domain/discover/filters.ts'
import { logError } from '../../../lib/error-log.ts'
import { sameJson } from '../../../lib/json.ts'
import { addDays } from '../../../lib/time/days.ts'
import { SECOND } from '../../../lib/time/instants.ts'
import { dayIn } from '../../../lib/time/zones.ts'
import { useAccount } from '../../../services/session/index.ts'
import { device } from '../../../store/device.ts'
import { Chip } from '../../../ui/controls/Chip.tsx'
import { useFormats } from '../../../ui/display/formats.ts'
import { toast } from '../../../ui/layout/toast.ts'
import styles from './Lists.module.css'
import type { FilterState } from './use-filters.ts'

const FilterSheet = lazy(async () => ({ default: (await import('./FilterSheet.tsx')).FilterSheet }))

const NOWHERE = { near: undefined, place: undefined, km: undefined }
const NO_RANGE = { from: undefined, to: undefined }
/** After today's. */
const DAY_CHIPS = 4

async function storePosition(): Promise<void> {
  const { coords } = await new Promise<GeolocationPosition>((resolve, reject) => {
    navigator.geolocation.getCurrentPosition(resolve, reject, { timeout: 15 * SECOND, maximumAge: 60 * SECOND })
  })
  await device.setSetting('position', { lat: coords.latitude, lon: coords.longitude })
}

function Chips({ filters, viewer, change, setOpen }: FilterState & { setOpen: (open: boolean) => void }) {
  const { t } = useTranslation()
  const formats = useFormats()
  const account = useAccount()
  const [locating, setLocating] = useState(false)

  const locate = async () => {
    setLocating(true)
    try {
      await storePosition()
      change({ near: 'me', place: undefined })
    } catch (error) {
      if (!(error instanceof GeolocationPositionError)) logError('find the position', error)
      toast({ message: t('discover.noPosition') })
      setOpen(true)
    }
    setLocating(false)
  }
  const toggle = <Name extends 'when' | 'mode' | 'friends'>(name: Name, value: Filters[Name], label: string) => (
    <Chip
      aria-pressed={filters[name] === value}
      onClick={() => change({ [name]: filters[name] === value ? undefined : value, ...(name === 'when' && NO_RANGE) })}
    >
      {label}
    </Chip>
  )
  const applied = (label: string | false | undefined, cleared: Partial<Filters>) =>
    label && (
      <Chip aria-pressed icon={X} onClick={() => change(cleared)}>
        {label}
      </Chip>
    )
  const nearMe = filters.near === 'me' && !!viewer.origin
  const days = !filters.when && wantedDays(filters, viewer.now, viewer.zone)
  const today = dayIn(viewer.now, viewer.zone)
  const nextDays = Array.from({ length: DAY_CHIPS }, (_, i) => addDays(today, i + 1))
  const chosenDay = nextDays.find((day) => days && days.first === day && days.last === day)
  const range =
    days &&
    !chosenDay &&
    (filters.to
      ? formats.days(days.first, days.last)
      : t('discover.filter.since', { date: formats.day(days.first, 'shortDate') }))

  return (
    <fieldset className={styles.chips} aria-label={t('discover.filters')}>
      <Chip icon={SlidersHorizontal} aria-haspopup="dialog" onClick={() => setOpen(true)}>
        {t('discover.filters')}
      </Chip>
      {applied(filters.series && t('discover.filter.series'), { series: undefined })}
      {applied(filters.tag && `#${filters.tag}`, { tag: undefined })}
      {applied(range, NO_RANGE)}
      {applied(typeof filters.near === 'object' && (filters.place ?? t('event.pinnedPlace')), NOWHERE)}
      {applied(
        !!filters.km &&
          !!viewer.origin &&
          t('discover.filter.within', { distance: formats.distance(filters.km * 1000) }),
        { km: undefined },
      )}
      <Chip
        icon={LocateFixed}
        aria-pressed={nearMe}
        disabled={locating}
        onClick={() => (nearMe ? change(NOWHERE) : void locate())}
      >
        {t(locating ? 'discover.filter.locating' : 'discover.filter.nearMe')}
      </Chip>
      {toggle('when', 'today', t('discover.filter.today'))}
      {nextDays.map((day) => (
        <Chip
          key={day}
          aria-pressed={day === chosenDay}
          onClick={() => change({ when: undefined, ...(day === chosenDay ? NO_RANGE : { from: day, to: day }) })}
        >
          {formats.nearDay(day, viewer.now) ?? formats.sentence(formats.day(day, 'shortWeekday'))}
        </Chip>
      ))}
      {toggle('when', 'weekend', t('discover.filter.weekend'))}
      {(account ?? filters.friends) && toggle('friends', true, t('discover.filter.friends'))}
      {toggle('mode', 'inperson', t('mode.inperson'))}
      {toggle('mode', 'virtual', t('mode.virtual'))}
    </fieldset>
  )
}

const shownBy = ({ filters, viewer }: FilterState) => [{ ...filters, q: '' }, viewer]

/** Typing changes none of it. */
const SteadyChips = memo(Chips, (before, after) => sameJson(shownBy(before), shownBy(after)))

export function FilterBar(state: FilterState) {
  const [open, setOpen] = useState(false)
  return (
    <>
      <SteadyChips {...state} setOpen={setOpen} />
      {open && (
        <div className={styles.overMap}>
          <Suspense>
            <FilterSheet {...state} onClose={() => setOpen(false)} />
          </Suspense>
        </div>
      )}
    </>
  )
}
