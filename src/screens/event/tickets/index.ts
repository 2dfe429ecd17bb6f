export { ClaimRoute } from './TicketPage.tsx'
