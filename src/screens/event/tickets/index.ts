export { ClaimRoute } from './TicketPage.tsx'
export { BuyPage } from './BuyPage.tsx'
