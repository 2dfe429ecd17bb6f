import { useCallback, useState } from 'react'

/** In pixels: where the search field and the filters end, and the height below them that the drawer moves in. */
export interface Room {
  top: number
  height: number
}

/** Follows the element that is given the ref, since large text and a notch both move it. */
export function useRoom() {
  const [room, setRoom] = useState<Room>()
  const roomRef = useCallback((element: HTMLDivElement) => {
    const observer = new ResizeObserver(() => setRoom({ top: element.offsetTop, height: element.offsetHeight }))
    observer.observe(element)
    return () => observer.disconnect()
  }, [])
  return { room, roomRef }
}
