export { Refusal } from './Refusal.tsx'
export { useAdminCheck, useIssuer, useIssuerClient, useIssuerLookUp } from './use-issuer.ts'
