import 'maplibre-gl/dist/maplibre-gl.css'
import { useEffect, useEffectEvent, useRef, useState } from 'react'
import { useTranslation } from 'react-i18next'
import { logError } from '../../lib/error-log.ts'
import { useDark, useOnline } from '../../ui/browser/environment.ts'
import { MapController } from './controller.ts'
import { type MapProps, PinElement } from './map-context.ts'
import styles from './Map.module.css'

export function MapCanvas(props: MapProps) {
  const { camera, covered: { top, bottom } = { top: 0, bottom: 0 }, children } = props
  const { t } = useTranslation()
  const dark = useDark()
  const online = useOnline()
  const container = useRef<HTMLDivElement>(null)
  const [map, setMap] = useState<MapController>()

  const onMove = useEffectEvent(props.onMove ?? (() => undefined))
  const onTap = useEffectEvent(props.onTap ?? (() => undefined))
  const create = useEffectEvent((element: HTMLElement) => {
    try {
      return new MapController(element, { ...props, t })
    } catch (error) {
      props.onUnavailable()
      return logError('start the map', error)
    }
  })
  useEffect(() => {
    const created = container.current ? create(container.current) : undefined
    created?.listen({ onMove, onTap })
    setMap(created)
    return () => created?.remove()
  }, [])
  useEffect(() => void map?.restyle(dark, online), [map, dark, online])
  useEffect(() => map?.cover({ top, bottom }), [map, top, bottom])
  useEffect(() => map?.look(camera), [map, camera])

  return (
    <div className={styles.map} style={{ '--covered': `${bottom}px` }}>
      <div ref={container} />
      <PinElement value={map?.pin}>{children}</PinElement>
    </div>
  )
}
