export { InboxPage } from './InboxPage.tsx'
export { PushPage } from './PushPage.tsx'
export { ReminderSwitch } from './ReminderSwitch.tsx'
export { Invitations } from './Invitations.tsx'
