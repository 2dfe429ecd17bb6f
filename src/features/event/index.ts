export { convertedDescription } from './description-text.ts'
export { EventGate } from './EventGate.tsx'
export { EventPage } from './EventPage.tsx'
export { statusLabels } from './status-labels.ts'
