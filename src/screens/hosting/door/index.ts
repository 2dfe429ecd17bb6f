export { DoorPage } from './DoorPage.tsx'
export { PassPage } from './PassPage.tsx'
