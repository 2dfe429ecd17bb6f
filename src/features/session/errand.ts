import { useLocation, useNavigate } from 'react-router'
import type { Errand } from '../../store/rows.ts'

/** Kept in the history entry, never the URL, so that a link cannot make someone answer or publish. */
export interface SignInState {
  errand?: Errand
  /** The account whose sign-in has ended. */
  again?: string
}

/** Goes to the sign-in page, to come back here and finish what the person began. */
export function useSignIn(): (task?: Omit<Errand, 'returnTo'>, again?: string) => void {
  const navigate = useNavigate()
  const { pathname, search, hash } = useLocation()
  return (task, again) => {
    const state: SignInState = { errand: { returnTo: pathname + search + hash, ...task }, again }
    void navigate('/signin', { state })
  }
}
