import { keepPreviousData, useQuery } from '@tanstack/react-query'
import { useState } from 'react'
import { useTranslation } from 'react-i18next'
import { searchPlaces } from '../../atproto/photon.ts'
import { roundedPosition } from '../../domain/discover/filters.ts'
import type { PinnedPlace } from '../../domain/place/towns.ts'
import { device } from '../../store/device.ts'
import { network } from '../../sync/device-network.ts'
import { Combo } from '../../ui/controls/Combo.tsx'
import { useSettled } from '../../ui/state/use-settled.ts'
import { bundledTowns } from './towns.ts'

const LIMIT = 5
const MIN_ONLINE_LENGTH = 3

async function searchOnline(q: string, language: string, signal: AbortSignal): Promise<PinnedPlace[]> {
  const { placeSearchUrl } = await network.config()
  if (!placeSearchUrl) return []
  const position = await device.setting('position')
  const params = { q, limit: LIMIT, lang: language.slice(0, 2), ...(position && roundedPosition(position)) }
  return searchPlaces(network.index.fetch, placeSearchUrl, params, { signal })
}

interface PlaceSearchProps {
  label: string
  resting?: string
  /** What is typed must not leave the device. */
  secret?: boolean
  onPick: (place: PinnedPlace) => void
}

/** Finds a place as it is typed: towns from the device at once, then venues and addresses if there is a signal. */
export function PlaceSearch({ label, resting = '', secret, onPick }: PlaceSearchProps) {
  const { t, i18n } = useTranslation()
  const [typed, setTyped] = useState('')
  const settled = useSettled(typed)
  const towns = useQuery({
    queryKey: ['towns', typed],
    queryFn: async () => (await bundledTowns()).search(typed, LIMIT),
    enabled: !!typed,
    networkMode: 'always',
    placeholderData: keepPreviousData,
  })
  const online = useQuery({
    queryKey: ['places', settled, i18n.language],
    queryFn: ({ signal }) => searchOnline(settled, i18n.language, signal),
    enabled: !secret && settled.length >= MIN_ONLINE_LENGTH,
    retry: false,
  })

  const fromPhoton = !!online.data?.length && typed.startsWith(settled)
  const regions = new Intl.DisplayNames(i18n.language, { type: 'region' })
  const items = ((fromPhoton ? online.data : towns.data) ?? []).map((place, i) => {
    const { name, street, locality, region, country = '' } = place
    const [first = '', ...rest] = [
      name,
      street,
      locality,
      region,
      /^[A-Z]{2}$/.test(country) && regions.of(country),
    ].filter((part) => typeof part === 'string')
    return { id: `${i} ${first}`, label: first, detail: rest.join(', '), place }
  })
  return (
    <Combo
      label={label}
      placeholder={t('places.placeholder')}
      resting={resting}
      onSearch={(text = '') => setTyped(text.trim())}
      items={items}
      onPick={({ place }) => onPick(place)}
      empty={t(towns.isFetching || online.isFetching ? 'common.loading' : 'places.none')}
      footer={t(fromPhoton ? 'places.credit.online' : 'places.credit.bundled')}
    />
  )
}
