export { installOffer, isOnHomeScreen, watchInstallOffers } from './install-offer.ts'
