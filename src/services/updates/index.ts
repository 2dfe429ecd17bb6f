export { leaveFor, registerServiceWorker } from './updates.ts'
