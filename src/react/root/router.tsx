import { useCallback, useMemo, useState, type ReactElement, type ReactNode } from 'react'
import { RouteError } from '../../core/errors.js'
import {
  connect,
  createLiveScope,
  engineFor,
  ENGINE,
  isOption,
  type ContextOptions,
  type GivenProps,
  type RouterInstance,
  type RouterOptions,
  type Engine,
} from '../../navigation/index.js'
import {
  DepthContext,
  PreloadContext,
  useScope,
  RenderedPage,
  RenderedPages,
  ScopeContext,
  TransitionsContext,
} from '../context.js'
import { useLifetime } from '../effects.js'
import { useErrorReport } from '../links/link-effects.js'
import { Outlet } from '../views/outlet.js'
import { PageScope } from '../views/page-scope.js'
import { PageEffects } from './page-effects.js'
import { useDeferredPages } from './transitions.js'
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
  readonly engine: Engine
  readonly given: GivenProps
  readonly children: ReactNode
}

/** Provides the router. With no children it renders the matched routes; otherwise an `<Outlet />` among them does. */
export function Router(props: RouterProps): ReactElement {
  const { router, transitions, children = <Outlet /> } = props
  const Root = transitions ? TransitionRoot : LiveRoot
  const { preload, preloadDelay, scroll, accessibility } = router ? router[ENGINE].options : props
  const preloading = useMemo(() => ({ preload, preloadDelay }), [preload, preloadDelay])
  const app = (
    <DepthContext.Provider value={0}>
      <TransitionsContext.Provider value={!!transitions}>
        <PreloadContext.Provider value={preloading}>{children}</PreloadContext.Provider>
        <IgnoredProps given={props} />
        <PageEffects key={`${scroll !== false} ${accessibility !== false}`} mayLag={!!transitions} />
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
    <Root engine={router[ENGINE]} given={given}>
      {app}
    </Root>
  )
}

const OWN_PROPS = ['children', 'transitions', 'router', 'context', 'contextKey']

/** Reports each prop that cannot take effect, once. */
function IgnoredProps({ given }: { given: RouterProps }): null {
  const { engine } = useScope('<Router>')
  useErrorReport(engine, () =>
    Object.entries(given).flatMap(([name, value]) => {
      if (value === undefined || OWN_PROPS.includes(name)) return []
      const isFixed = name === 'history' && value !== engine.address.history
      const why = !isOption(name)
        ? 'There is no such prop'
        : given.router
          ? 'Pass it to createRouter'
          : isFixed && 'It cannot change, so make it once'
      return why ? { error: new RouteError('BAD_ROUTE', `<Router> cannot use "${name}". ${why}.`) } : []
    }),
  )
  return null
}

/** A router that lives as long as this component. */
function OwnRouter(props: {
  options: RouterOptions
  root: typeof LiveRoot
  children: ReactNode
}): ReactElement {
  const { options, root: Root, children } = props
  const [engine] = useState(() => engineFor(options))
  useLifetime(useCallback(() => connect(engine), [engine]))
  return (
    <Root engine={engine} given={options}>
      {children}
    </Root>
  )
}

/** Shows each page of the router at once. */
function LiveRoot({ engine, given, children }: RootProps): ReactElement {
  const scope = useMemo(() => createLiveScope(engine), [engine])
  const standIn = useProps(engine, given)
  return (
    <ScopeContext.Provider value={scope}>
      <RenderedPages.Provider value={standIn}>
        <RenderedPage.Provider value={standIn?.base}>{children}</RenderedPage.Provider>
      </RenderedPages.Provider>
    </ScopeContext.Provider>
  )
}

function TransitionRoot({ engine, given, children }: RootProps): ReactElement {
  const deferred = useDeferredPages(engine)
  const pages = useProps(engine, given, deferred) ?? deferred
  return (
    <RenderedPages.Provider value={pages}>
      <PageScope engine={engine} page={pages.base}>
        {children}
      </PageScope>
    </RenderedPages.Provider>
  )
}
