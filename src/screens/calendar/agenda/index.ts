export { CalendarPage } from './CalendarPage.tsx'
export { useUnreadCount } from './HeaderLinks.tsx'
export { useCalendarItems, useEntries } from './use-calendar.ts'
