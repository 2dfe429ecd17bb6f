/** The Worker's iCalendar feeds, for other calendars to subscribe to. */
export const EVENTS_FEED_PATH = '/api/feeds/events.ics'
export const SEARCH_FEED_PATH = '/api/feeds/search.ics'
export const RSVPS_FEED_PATH = '/api/feeds/rsvps.ics'
export const COLLECTION_FEED_PATH = '/api/feeds/collection.ics'
