export { DoorPage } from './DoorPage.tsx'
export { PassPage } from './PassPage.tsx'
export { useSharedCheckIns } from './use-shared-check-ins.ts'
