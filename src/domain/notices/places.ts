export const INBOX_PATH = '/inbox'
export const PUSH_SETTINGS_PATH = '/you/notifications'

/** The message by which the service worker has a page show what a tapped notification is about. */
export const SHOW_PAGE = 'SHOW_PAGE'
