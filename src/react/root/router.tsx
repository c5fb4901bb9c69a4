import { useMemo, useState, type ReactElement, type ReactNode } from 'react'
import {
  createLiveScope,
  createStore,
  STORE,
  type ContextOptions,
  type GivenProps,
  type RouterInstance,
  type RouterOptions,
  type Store,
} from '../../navigation/index.js'
import { DepthContext, RenderedPage, RenderedScene, ScopeContext, TransitionsContext } from '../context.js'
import { useLifetime } from '../effects.js'
import { Outlet } from '../views/outlet.js'
import { PageScope } from '../views/page-scope.js'
import { PageEffects } from './page-effects.js'
import { useTransitionScene } from './transitions.js'
import { useProps } from './use-props.js'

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
  readonly given: GivenProps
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
        <PageEffects mayLag={!!transitions} />
      </TransitionsContext.Provider>
    </DepthContext.Provider>
  )
  if (!router)
    return (
      <OwnRouter options={props} root={Root}>
        {app}
      </OwnRouter>
    )

  const given: ContextOptions = {}
  if ('context' in props) given.context = props.context
  if ('contextKey' in props) given.contextKey = props.contextKey
  return (
    <Root store={router[STORE]} given={given}>
      {app}
    </Root>
  )
}

/** A router that lives as long as this component. */
function OwnRouter(props: {
  options: RouterOptions
  root: typeof LiveRoot
  children: ReactNode
}): ReactElement {
  const { options, root: Root, children } = props
  const [store] = useState(() => createStore(options))
  useLifetime(store.connect)
  return (
    <Root store={store} given={options}>
      {children}
    </Root>
  )
}

/** Shows each page of the store at once. */
function LiveRoot({ store, given, children }: RootProps): ReactElement {
  const scope = useMemo(() => createLiveScope(store), [store])
  const standIn = useProps(store, given)
  return (
    <ScopeContext.Provider value={scope}>
      <RenderedScene.Provider value={standIn}>
        <RenderedPage.Provider value={standIn?.base}>{children}</RenderedPage.Provider>
      </RenderedScene.Provider>
    </ScopeContext.Provider>
  )
}

function TransitionRoot({ store, given, children }: RootProps): ReactElement {
  const deferred = useTransitionScene(store)
  const scene = useProps(store, given, deferred) ?? deferred
  return (
    <RenderedScene.Provider value={scene}>
      <PageScope store={store} page={scene.base}>
        {children}
      </PageScope>
    </RenderedScene.Provider>
  )
}
