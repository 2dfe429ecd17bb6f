export { registerServiceWorker } from './updates.ts'
