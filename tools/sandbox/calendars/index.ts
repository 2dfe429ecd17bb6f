import type { Application } from 'express'
import { googleStandIn } from './google.ts'
import { outlookStandIn } from './outlook.ts'
import { calendarPages } from './pages.ts'
import { CALENDARS_PATH } from './service.ts'

/** Adds the stand-ins for Google Calendar and Outlook to an app that allows requests from any origin. */
export function serveCalendars(app: Application) {
  const [google, outlook] = [googleStandIn(), outlookStandIn()]
  app.use(`${CALENDARS_PATH}/google`, google.router, calendarPages('Google Calendar', google.service, 'summary'))
  app.use(`${CALENDARS_PATH}/outlook`, outlook.router, calendarPages('Outlook', outlook.service, 'subject'))
  return { google: google.service, outlook: outlook.service }
}

export type CalendarStandIns = ReturnType<typeof serveCalendars>
