import { useCallback, useMemo, useRef, useState, type ReactElement, type ReactNode } from 'react'
import {
  createLiveScope,
  createStore,
  STORE,
  type ContextOptions,
  type RouterInstance,
  type RouterOptions,
  type Store,
} from '../../navigation/index.js'
import {
  DepthContext,
  RenderedPage,
  ScopeContext,
  TransitionsContext,
  usePage,
  useScope,
} from '../context.js'
import { useBeforePaint, useLifetime } from '../effects.js'
import { Outlet } from '../views/outlet.js'
import { PageScope } from '../views/page-scope.js'
import { BeforeCommit, useTransitionPage } from './transitions.js'
import { useOptions } from './use-options.js'

/** Either the router's options, or a router made by `createRouter`. */
export type RouterProps = {
  children?: ReactNode
  /** Whether navigations are React transitions, so that the old page stays while the new one suspends. */
  transitions?: boolean
} & (
  | (RouterOptions & { router?: undefined })
  | (ContextOptions & { router: RouterInstance; routes?: undefined })
)

interface RootProps {
  readonly store: Store
  readonly options: RouterOptions
  readonly children: ReactNode
}

/** Provides the router. With no children it renders the matched routes; otherwise an `<Outlet />` among them does. */
export function Router(props: RouterProps): ReactElement {
  const { router, transitions, children = <Outlet /> } = props
  const Root = transitions ? TransitionRoot : LiveRoot
  const app = (
    <DepthContext.Provider value={0}>
      <TransitionsContext.Provider value={!!transitions}>
        {children}
        <PageEffects usesTransitions={!!transitions} />
      </TransitionsContext.Provider>
    </DepthContext.Provider>
  )
  if (!router)
    return (
      <OwnRouter options={props} root={Root}>
        {app}
      </OwnRouter>
    )

  const store = router[STORE]
  const options = { ...store.options }
  if ('context' in props) options.context = props.context
  if ('contextKey' in props) options.contextKey = props.contextKey
  return (
    <Root store={store} options={options}>
      {app}
    </Root>
  )
}

/** A router that lives as long as this component. */
function OwnRouter({
  options,
  root: Root,
  children,
}: Omit<RootProps, 'store'> & { root: typeof LiveRoot }): ReactElement {
  const [store] = useState(() => createStore(options))
  const { routes } = options
  const compiled = useRef(routes)
  useLifetime(store.connect)
  useBeforePaint(() => {
    if (compiled.current !== routes) store.setRoutes((compiled.current = routes))
  }, [store, routes])
  return (
    <Root store={store} options={options}>
      {children}
    </Root>
  )
}

/** Shows each page of the store at once. */
function LiveRoot({ store, options, children }: RootProps): ReactElement {
  const scope = useMemo(() => createLiveScope(store), [store])
  const standIn = useOptions(store, options)
  return (
    <ScopeContext.Provider value={scope}>
      <RenderedPage.Provider value={standIn}>{children}</RenderedPage.Provider>
    </ScopeContext.Provider>
  )
}

function TransitionRoot({ store, options, children }: RootProps): ReactElement {
  const newest = useTransitionPage(store)
  const page = useOptions(store, options, newest) ?? newest
  return (
    <PageScope store={store} page={page}>
      <BeforeCommit store={store} page={page} />
      {children}
    </PageScope>
  )
}

/** Comes after the app, so that its effects find the new page in the document. */
function PageEffects({ usesTransitions }: { usesTransitions: boolean }): null {
  const scope = useScope('<Router>')
  const { screen } = scope.store
  const page = usePage(scope)
  useLifetime(useCallback(() => screen.attach(usesTransitions), [screen, usesTransitions]))
  useBeforePaint(() => screen.show(page), [screen, page, usesTransitions])
  return null
}
