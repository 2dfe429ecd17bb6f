import { type ElementType, type ReactNode, useEffect, useRef, useState } from 'react'

const BLOCK = 20
/** A list this short is drawn whole, so that the browser can search it. */
const SHORT = 5 * BLOCK
const MARGIN = '50% 0px'

interface LongListProps<Item> {
  items: readonly Item[]
  /** What holds each block of items. */
  as?: 'ul' | 'div'
  children: (item: Item) => ReactNode
}

/** Draws only the blocks of items that are near the screen. An empty space of about the same height stands for each other. */
export function LongList<Item>({ items, as = 'ul', children }: LongListProps<Item>) {
  const holder = useRef<HTMLDivElement>(null)
  const [near, setNear] = useState<ReadonlySet<number>>(new Set([0]))
  const [heights, setHeights] = useState<ReadonlyMap<number, number>>(new Map())
  const count = Math.ceil(items.length / BLOCK)
  const isShort = items.length <= SHORT

  useEffect(() => {
    if (isShort) return undefined
    const places = new Map([...(holder.current?.children ?? [])].map((element, place) => [element, place]))
    const seen = new Set<number>()
    const observer = new IntersectionObserver(
      (entries) => {
        const measured: [number, number][] = []
        for (const { target, isIntersecting, boundingClientRect } of entries) {
          const place = places.get(target) ?? 0
          if (target.firstChild) measured.push([place, boundingClientRect.height])
          if (isIntersecting) seen.add(place)
          else seen.delete(place)
        }
        setHeights((known) => new Map([...known, ...measured]))
        setNear(new Set(seen))
      },
      // The second is for a list that scrolls inside a sheet.
      { rootMargin: MARGIN, scrollMargin: MARGIN },
    )
    for (const element of places.keys()) observer.observe(element)
    return () => observer.disconnect()
  }, [count, isShort])

  const Block: ElementType = as
  if (isShort) return <Block>{items.map((item) => children(item))}</Block>
  const [usual] = heights.values()
  return (
    <div ref={holder}>
      {Array.from({ length: count }, (_, place) => {
        const size = Math.min(BLOCK, items.length - place * BLOCK)
        const guess = usual ? (usual * size) / BLOCK : `${4 * size}rem`
        return near.has(place) ? (
          <div key={place} data-block>
            <Block>{items.slice(place * BLOCK, (place + 1) * BLOCK).map((item) => children(item))}</Block>
          </div>
        ) : (
          <div key={place} data-block style={{ height: (size === BLOCK && heights.get(place)) || guess }} />
        )
      })}
    </div>
  )
}
