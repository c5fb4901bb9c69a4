import { useInsertionEffect, useRef, useState, type ReactElement, type ReactNode } from 'react'
import { attachEffects } from '../navigation/effects.js'
import type { RouterInstance } from '../navigation/router.js'
import { STORE } from '../navigation/store-key.js'
import { connect, createStore, setRoutes } from '../navigation/store.js'
import type { RouterOptions, Store } from '../navigation/types.js'
import { DepthContext, StoreContext, useBeforePaint, useWatched } from './context.js'
import { Outlet } from './outlet.js'

/** Either the router's options, or a router made by `createRouter`. */
export type RouterProps = { children?: ReactNode } & (
  | (RouterOptions & { router?: undefined })
  | { router: RouterInstance; routes?: undefined }
)

/** Provides the router. With no children it renders the matched routes; otherwise an `<Outlet />` among them does. */
export function Router(props: RouterProps): ReactElement {
  const { router, children = <Outlet /> } = props
  return router ? (
    <Provider store={router[STORE]}>{children}</Provider>
  ) : (
    <OwnRouter options={props}>{children}</OwnRouter>
  )
}

/** A router that lives as long as this component. */
function OwnRouter({ options, children }: { options: RouterOptions; children: ReactNode }): ReactElement {
  const [store] = useState(() => createStore(options))
  const { routes } = options
  const compiled = useRef(routes)

  // The earliest effect there is, so that a child which navigates in its own already has the new context.
  useInsertionEffect(() => updateOptions(store, options))
  useBeforePaint(() => connect(store), [store])
  useBeforePaint(() => {
    if (compiled.current !== routes) setRoutes(store, (compiled.current = routes))
  }, [store, routes])

  return <Provider store={store}>{children}</Provider>
}

function updateOptions(store: Store, options: RouterOptions): void {
  store.options = options
}

function Provider({ store, children }: { store: Store; children: ReactNode }): ReactElement {
  return (
    <StoreContext.Provider value={store}>
      <DepthContext.Provider value={0}>{children}</DepthContext.Provider>
      <PageEffects store={store} />
    </StoreContext.Provider>
  )
}

/** Comes after the app, so that its effects find the new page in the document. */
function PageEffects({ store }: { store: Store }): null {
  const page = useWatched(store, () => store.page)
  useBeforePaint(() => attachEffects(store), [store])
  useBeforePaint(() => store.effects?.rendered(page), [store, page])
  return null
}
