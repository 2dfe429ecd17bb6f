export { followAccount, leavePage, loadAccount, useAccount } from './account.ts'
export { type SignInState, useSignIn } from './use-sign-in.ts'
export { SignedIn } from './SignedIn.tsx'
