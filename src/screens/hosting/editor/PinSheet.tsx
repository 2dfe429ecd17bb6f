import { Crosshair, MapPinOff } from 'lucide-react'
import { useCallback, useEffect, useState } from 'react'
import { useTranslation } from 'react-i18next'
import type { Point } from '../../../lib/geo/sphere.ts'
import { device } from '../../../store/device.ts'
import { Button } from '../../../ui/controls/Button.tsx'
import { Notice } from '../../../ui/display/Pill.tsx'
import { Sheet } from '../../../ui/layout/Sheet.tsx'
import { type Camera, MapView, type Viewport } from '../../../widgets/map/index.ts'
import styles from './EventForm.module.css'

/** The pin stays in the middle and the map moves under it, which works by finger, mouse and arrow keys alike. */
export function PinSheet({
  start,
  onPin,
  onClose,
}: {
  start?: Point
  onPin: (point: Point) => void
  onClose: () => void
}) {
  const { t } = useTranslation()
  const [camera, setCamera] = useState<Camera | undefined>(start)
  const [view, setView] = useState<Viewport>()
  const [drawable, setDrawable] = useState(true)
  const giveUp = useCallback(() => setDrawable(false), [])
  useEffect(() => {
    void device.setting('mapView').then((last) => setCamera((given) => given ?? last ?? { lat: 30, lon: 0, zoom: 0.5 }))
  }, [])
  return (
    <Sheet title={t('editor.pin.title')} onClose={onClose}>
      {drawable ? (
        <>
          <p className="muted">{t('editor.pin.hint')}</p>
          <div className={styles.pinMap}>
            {camera && (
              <MapView
                label={t('editor.pin.title')}
                camera={camera}
                onMove={setView}
                onTap={(point) => setCamera({ ...point, zoom: view?.zoom })}
                onUnavailable={giveUp}
              />
            )}
            <Crosshair />
          </div>
          <Button tone="primary" disabled={!view} onClick={() => view && onPin({ lat: view.lat, lon: view.lon })}>
            {t('editor.pin.confirm')}
          </Button>
        </>
      ) : (
        <Notice icon={MapPinOff} title={t('editor.pin.noMap')} />
      )}
    </Sheet>
  )
}
