export { ReportRow, ReportSheet } from './ReportSheet.tsx'
export { Restricted } from './Restricted.tsx'
export { useRestriction } from './use-restriction.ts'
