export { SyncPill } from './SyncPill.tsx'
export { OUTBOX_PATH, useOutbox } from './use-outbox.ts'
