export { CalendarPage } from './CalendarPage.tsx'
export { useUnreadCount } from './InboxLink.tsx'
export { useCalendar } from './use-calendar.ts'
