export { GuestListPage } from './GuestListPage.tsx'
