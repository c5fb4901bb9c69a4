import {
  createRouter,
  defineRoutes,
  Link,
  route,
  Router,
  useLocation,
  useModal,
  useNavigate,
  useOutlet,
  useRouter,
  type RouterInstance,
  type RouterState,
} from 'pathpair'
import { useEffect, type ReactElement } from 'react'
import { typeOf } from '../exact.js'
import { routes } from './routes.js'

export function Reload() {
  const router = useRouter()
  typeOf(router).is<RouterInstance>()
  typeOf(router.state.pattern).is<string | null>()
  typeOf(router.reload('org/member')).is<Promise<RouterState>>()
  useEffect(() => router.dispose, [router])
  // @ts-expect-error a wrong name
  void router.reload('usr')
  return <button onClick={router.reload} />
}

export function useMoves() {
  const navigate = useNavigate()
  useEffect(() => navigate('home', {}, { focus: false, modal: true }), [navigate])
  navigate.back('home')
  navigate.back('user', { id: 1 }, { scroll: false })
  navigate.url('/a', { modal: true })
  // @ts-expect-error it needs a route to fall back on
  navigate.back()
  // @ts-expect-error and that route's params
  navigate.back('user')
  // @ts-expect-error `focus` takes no target
  navigate('home', {}, { focus: '#main' })
}

export function Layout() {
  typeOf(useLocation(({ hash }) => hash.length)).is<number>()
  typeOf(useLocation().pathname).is<string>()
  // @ts-expect-error a location has no params
  useLocation(({ params }) => params)
  const outlet = useOutlet()
  typeOf(outlet).is<ReactElement | null>()
  const modal = useModal()
  // @ts-expect-error none may be open
  modal.close()
  return (
    <>
      <main key={outlet?.key}>{outlet}</main>
      <Link to="user" params={{ id: 1 }} modal focus={false} />
      {modal && <dialog onClose={modal.close}>{modal.element}</dialog>}
    </>
  )
}

const router = createRouter({
  routes,
  staleTime: 5000,
  viewTransition: true,
  onPageView: ({ pattern }) => typeOf(pattern).is<string | null>(),
})

export const apps = (user: string | null) => [
  <Router key="" router={router} context={{ user }} contextKey={user} transitions />,
  <Router key="" routes={routes} context={{ user }} contextKey={user?.length} transitions staleTime={0} />,
  // @ts-expect-error the context is registered under this form too
  <Router key="" router={router} context={{ user: 5 }} />,
  // @ts-expect-error a router that exists has its options
  <Router key="" router={router} staleTime={1} />,
  // @ts-expect-error it is a number of milliseconds
  <Router key="" routes={routes} staleTime="5s" />,
  // @ts-expect-error it hears of a state, not of a URL
  <Router key="" routes={routes} onPageView={(url: string) => url} />,
]

// @ts-expect-error only React has transitions
createRouter({ routes, transitions: true })

defineRoutes({
  plain: { path: '/a/:id', staleTime: Infinity, preload: false, remountOn: ['id'], sameAs: 'typed' },
  old: { path: '/b', trailingSlash: 'always', plusAsSpace: true, sameAs: ['plain', 'typed'] },
  typed: route({
    path: '/c/:id',
    guard: ({ isPreload }) => typeOf(isPreload).is<boolean | undefined>(),
    loader: ({ isPreload, context }) => (isPreload ? null : context.user),
  }),
})
// @ts-expect-error a route can only opt out
defineRoutes({ a: { path: '/a', preload: 'intent' } })
// @ts-expect-error it is a number of milliseconds
defineRoutes({ a: { path: '/a', staleTime: '5s' } })
// @ts-expect-error it is a list
defineRoutes({ a: { path: '/:id', remountOn: 'id' } })
// @ts-expect-error it takes the matcher's two values
defineRoutes({ a: { path: '/a', trailingSlash: true } })
// @ts-expect-error it is a flag
defineRoutes({ a: { path: '/a', plusAsSpace: 'yes' } })
// @ts-expect-error it names a route
defineRoutes({ a: { path: '/a', sameAs: true } })
