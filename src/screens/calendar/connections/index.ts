export { ConnectionPage } from './ConnectionPage.tsx'
export { Connections } from './Connections.tsx'
export { keepCalendarsInStep } from './keep-in-step.ts'
