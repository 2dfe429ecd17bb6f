/** The Background Sync tag under which a page asks the service worker to send the outbox. */
export const OUTBOX_SYNC_TAG = 'muster-outbox'
