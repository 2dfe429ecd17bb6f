export { followAccount, leavePage, loadAccount, useAccount } from './account.ts'
export { type SignInState, useSignIn } from './errand.ts'
export { SignedIn } from './SignedIn.tsx'
