import { MapPin } from 'lucide-react'
import { useCallback, useMemo, useState } from 'react'
import type { Point } from '../../lib/geo/sphere.ts'
import { WhenSeen } from '../../ui/layout/WhenSeen.tsx'
import styles from './Map.module.css'
import { MapMarker, MapView } from './MapView.tsx'

const TOWN_ZOOM = 8

/** A small still map of one place. It loads when scrolled to, and is left out where it cannot be drawn. */
export function PlaceMap({ lat, lon, label, approximate }: Point & { label: string; approximate?: boolean }) {
  const [seen, setSeen] = useState(false)
  const [drawable, setDrawable] = useState(true)
  const camera = useMemo(() => ({ lat, lon, zoom: approximate ? TOWN_ZOOM : undefined }), [lat, lon, approximate])
  const giveUp = useCallback(() => setDrawable(false), [])
  if (!drawable) return null
  return (
    <div className={styles.small}>
      {seen ? (
        <MapView still label={label} camera={camera} onUnavailable={giveUp}>
          <MapMarker lat={lat} lon={lon}>
            {approximate ? <div className={styles.area} /> : <MapPin className={styles.spot} />}
          </MapMarker>
        </MapView>
      ) : (
        <WhenSeen onSeen={() => setSeen(true)} />
      )}
    </div>
  )
}
