import { useInfiniteQuery } from '@tanstack/react-query'
import { useSearchParams } from 'react-router'
import { useStored } from '../../../services/stored/index.ts'
import type { EventView } from '../../../store/event/event-view.ts'
import { hasNotes, threadOf } from '../../../store/note/thread.ts'
import { NOTES_PER_PAGE, refreshNotes } from '../../../sync/catch-up/refresh-notes.ts'
import { network } from '../../../sync/device-network.ts'
import { useLatest } from '../../../ui/state/use-live.ts'
/** An event's notes. How many are on show is kept in the address, so that the page's parts agree and Back returns to them. */
export function useThread({ uri, viewer }: EventView) {
  const [params, setParams] = useSearchParams()
  const limit = Math.max(NOTES_PER_PAGE, Number.parseInt(params.get('notes') ?? '') || 0)
  const inFull = params.getAll('by')
  const widen = (change: (next: URLSearchParams) => void) => {
    const next = new URLSearchParams(params)
    change(next)
    setParams(next, { replace: true, preventScrollReset: true })
  }
  return {
    thread: useLatest(useStored(threadOf, uri, viewer, { limit, inFull })),
    showEarlier: () => widen((next) => next.set('notes', String(limit + NOTES_PER_PAGE))),
    showAllBy: (did: string) => widen((next) => next.append('by', did)),
    inFull,
  }
}

/** Asks the index for a public event's comments, a page at a time, once the device has heard that it has any. */
export function useCommentPages({ uri, event }: EventView) {
  const hasAny = useStored(hasNotes, uri)
  const { data, hasNextPage, fetchNextPage } = useInfiniteQuery({
    queryKey: ['notes', uri],
    queryFn: async ({ pageParam }) => {
      const { cursor, crowded } = await refreshNotes(network, uri, { cursor: pageParam })
      return { cursor, crowded }
    },
    initialPageParam: undefined as string | undefined,
    getNextPageParam: ({ cursor }) => cursor,
    enabled: !!hasAny && !event.sealed,
  })
  return {
    crowded: data?.pages.flatMap(({ crowded }) => crowded) ?? [],
    hasMore: hasNextPage,
    fetchMore: () => void fetchNextPage(),
  }
}
