export { AddToCalendar } from './AddToCalendar.tsx'
export { ExportCalendarRow } from './ExportCalendarRow.tsx'
