export { SignInEnded } from './SignInEnded.tsx'
export { RenewPill, SyncPill } from './SyncPill.tsx'
export { OUTBOX_PATH, useOutbox } from './use-outbox.ts'
