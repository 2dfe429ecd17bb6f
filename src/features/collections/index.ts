import type { ShownEvent } from '../../store/shown-event.ts'

export const AddToCollection = (_: { shown: ShownEvent }) => null
