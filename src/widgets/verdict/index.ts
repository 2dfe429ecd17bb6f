export { IssuersField } from './IssuersField.tsx'
export { explainFailure } from './explain-failure.ts'
export { useVerdict } from './use-verdict.ts'
export { VerdictDetails, VerdictNotice, VerdictPill } from './Verdict.tsx'
