import { useStored } from '../../services/stored/index.ts'
import { type Announcement, freshAnnouncements } from '../../store/note/projection.ts'

/** An event's latest announcement. One query serves every row. */
export const useAnnouncement = (eventUri: string, viewer: string): Announcement | undefined =>
  useStored(freshAnnouncements, viewer)?.[eventUri]
