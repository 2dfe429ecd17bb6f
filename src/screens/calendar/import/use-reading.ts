import { keepPreviousData, useQuery } from '@tanstack/react-query'
import { useId } from 'react'
import type { ReadOptions } from '../../../domain/ical/read.ts'
import { readOffThread } from './read-off-thread.ts'

/** A little over the 1,666 records that a PDS lets an account create in an hour. */
export const MAX_IMPORTED = 2000

/** Reads a calendar file off the main thread. Changing the options stops the reading under way. */
export function useReading(file: Blob, options: ReadOptions) {
  return useQuery({
    queryKey: ['calendar file', useId(), { ...options, zoneAnswers: [...(options.zoneAnswers ?? [])] }],
    queryFn: ({ signal }) => readOffThread((reader) => reader.read(file, options, MAX_IMPORTED), signal),
    placeholderData: keepPreviousData,
    networkMode: 'always',
    retry: false,
    staleTime: Infinity,
    gcTime: 0,
    structuralSharing: false,
  })
}
