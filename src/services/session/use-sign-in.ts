import { useLocation, useNavigate } from 'react-router'
import type { PostSignInAction } from '../../store/engine/rows.ts'

/** Kept in the history entry, never the URL, so that a link cannot make someone answer or publish. */
export interface SignInState {
  afterSignIn?: PostSignInAction
  /** The handle or DID that is expected to sign in. */
  actor?: string
  /** There is nothing to ask or explain, so the page goes on to the actor's PDS by itself. */
  renews?: true
  /** It is renewed for the sake of a change that it does not allow. */
  asksPermission?: true
}

type Task = Omit<PostSignInAction, 'returnTo'>

/** Goes to the sign-in page, to come back here and finish what the person began. */
export function useSignIn(): (task?: Task, who?: Omit<SignInState, 'afterSignIn'>) => void {
  const navigate = useNavigate()
  const { pathname, search, hash } = useLocation()
  return (task, who) => {
    const state: SignInState = { afterSignIn: { returnTo: pathname + search + hash, ...task }, ...who }
    void navigate('/signin', { state })
  }
}
