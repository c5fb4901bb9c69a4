// Stands in for real authentication: the user is kept in the tab's storage.
import { useSyncExternalStore } from 'react'

const KEY = 'stockroom:user'

export const USERS = ['Buyer', 'Manager'] as const

export type User = (typeof USERS)[number]

const listeners = new Set<() => void>()

function subscribe(onChange: () => void): () => void {
  listeners.add(onChange)
  // Back can restore this document as it was left, though the user has signed out in a later one.
  addEventListener('pageshow', onChange)
  return () => {
    listeners.delete(onChange)
    removeEventListener('pageshow', onChange)
  }
}

const readUser = (): User | undefined => USERS.find((each) => each === sessionStorage.getItem(KEY))

/** Who is signed in. A prerendered page shows what a stranger sees, and so must the render that hydrates it. */
export function useUser(): User | undefined {
  return useSyncExternalStore(subscribe, readUser, () => undefined)
}

/** Signs in, or with `undefined` out. */
export function setUser(user: User | undefined): void {
  sessionStorage.setItem(KEY, user ?? '')
  for (const listener of listeners) listener()
}
