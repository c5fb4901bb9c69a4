import { createContext, useContext, useMemo, useState } from 'react'

const KEY = 'stockroom:user'

export const USERS = ['Buyer', 'Manager'] as const

export type User = (typeof USERS)[number]

export interface Session {
  readonly user: User | undefined
  /** Signs in, or with `undefined` out. */
  readonly setUser: (user: User | undefined) => void
}

export const SessionContext = createContext<Session>({ user: undefined, setUser() {} })

export function useSession(): Session {
  return useContext(SessionContext)
}

/** Stands in for real authentication: React state that survives a reload. */
export function useStoredSession(): Session {
  // The build, which prerenders in Node, has no storage.
  const [user, setUser] = useState(() =>
    USERS.find((each) => each === globalThis.sessionStorage?.getItem(KEY)),
  )
  return useMemo(
    () => ({
      user,
      setUser(next) {
        sessionStorage.setItem(KEY, next ?? '')
        setUser(next)
      },
    }),
    [user],
  )
}
