export { SaveAreaSheet } from './SaveAreaSheet.tsx'
