// Each line ends in what the compiler must say about it.
import { defineRoutes, int, Link, useUrl } from 'pathpair'

const routes = defineRoutes({
  home: { path: '/' },
  auth: { children: { login: { path: '/login' } } },
  user: { path: '/user/:id', constraints: { id: int }, children: { post: { path: ':slug' } } },
})

declare module 'pathpair' {
  interface Register {
    routes: typeof routes
  }
}

export const a = <Link to="user/pots" /> // Did you mean '"user/post"'
export const b = <Link to="user/post" params={{ slug: 'a' }} /> // Property 'id' is missing
export const c = <Link to="user" params={{ id: 'a' }} /> // 'string' is not assignable to type 'number'
export const d = <Link to="user" params={{ id: 1, tab: 1 }} /> // 'tab' does not exist in type '{ id: number; }'
export const e = <Link to="home" params={{ id: 1 }} /> // 'id' does not exist in type 'NoParams'
export const f = <Link to="user" /> // Property 'params' is missing
export const useG = () => useUrl()('usr') // '"usr"' is not assignable
export const h = <Link to="auth" /> // This route has no URL of its own
export const i = <Link params={{ slgu: 'a' }} /> // 'slgu' does not exist
