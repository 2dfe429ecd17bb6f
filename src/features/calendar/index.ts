export { CalendarPage } from './CalendarPage.tsx'
export { useCalendar } from './use-calendar.ts'
