export { AddToCalendar } from './AddToCalendar.tsx'
export { OtherCalendars } from './OtherCalendars.tsx'
export { SubscribeButton } from './Subscribe.tsx'
