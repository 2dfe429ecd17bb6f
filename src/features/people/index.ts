export { Faces, PersonAvatar, PersonHeader, PersonRow } from './People.tsx'
export { usePerson } from './use-person.ts'
export { useRouteActor } from './use-actor.ts'
export { useCircle } from './use-circle.ts'
