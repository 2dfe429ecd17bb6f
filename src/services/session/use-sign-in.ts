import { useLocation, useNavigate } from 'react-router'
import type { PostSignInAction } from '../../store/engine/rows.ts'

/** Kept in the history entry, never the URL, so that a link cannot make someone answer or publish. */
export interface SignInState {
  afterSignIn?: PostSignInAction
  /** The account whose sign-in has ended. */
  again?: string
}

/** Goes to the sign-in page, to come back here and finish what the person began. */
export function useSignIn(): (task?: Omit<PostSignInAction, 'returnTo'>, again?: string) => void {
  const navigate = useNavigate()
  const { pathname, search, hash } = useLocation()
  return (task, again) => {
    const state: SignInState = { afterSignIn: { returnTo: pathname + search + hash, ...task }, again }
    void navigate('/signin', { state })
  }
}
