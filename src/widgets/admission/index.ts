export { AdmissionPill } from './AdmissionPill.tsx'
