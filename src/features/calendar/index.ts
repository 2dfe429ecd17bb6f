export { CalendarPage } from './CalendarPage.tsx'
export { useUnreadCount } from './HeaderLinks.tsx'
export { useCalendar } from './use-calendar.ts'
