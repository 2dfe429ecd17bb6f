import { keepPreviousData, useQuery } from '@tanstack/react-query'
import { wrap } from 'comlink'
import { useId } from 'react'
import type { ReadOptions } from '../../core/ical/read.ts'
import type { ReaderApi } from './reader-worker.ts'

/** A little over the 1,666 records that a PDS lets an account create in an hour. */
export const MAX_IMPORTED = 2000

/** Reads a calendar file off the main thread. Changing the options stops the reading under way. */
export function useReading(file: Blob, options: ReadOptions) {
  return useQuery({
    queryKey: ['calendar file', useId(), { ...options, zoneAnswers: [...(options.zoneAnswers ?? [])] }],
    queryFn: async ({ signal }) => {
      const worker = new Worker(new URL('./reader-worker.ts', import.meta.url), { type: 'module' })
      signal.addEventListener('abort', () => worker.terminate())
      try {
        return await wrap<ReaderApi>(worker).read(file, options, MAX_IMPORTED)
      } finally {
        worker.terminate()
      }
    },
    placeholderData: keepPreviousData,
    networkMode: 'always',
    retry: false,
    staleTime: Infinity,
    gcTime: 0,
    structuralSharing: false,
  })
}
