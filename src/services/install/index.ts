export { installOffer, watchInstallOffers } from './install-offer.ts'
export { registerServiceWorker } from './updates.ts'
