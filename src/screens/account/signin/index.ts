export { CallbackPage } from './CallbackPage.tsx'
export { SignInPage } from './SignInPage.tsx'
