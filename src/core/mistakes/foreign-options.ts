/** Options of other routers: whose they are, their names, and what to write instead. */
export const FOREIGN_OPTIONS: readonly (readonly [router: string, names: string, mend: string])[] = [
  ['React Router', 'element', 'Use `component`, and give it the component itself: `Page`, not `<Page />`.'],
  ['React Router', 'Component', 'Rename it to `component`.'],
  [
    'React Router',
    'errorElement ErrorBoundary hasErrorBoundary',
    'Use `errorComponent`, which gets `error` and `retry` as props.',
  ],
  ['React Router', 'HydrateFallback hydrateFallbackElement', 'Use `pendingComponent`.'],
  [
    'React Router',
    'middleware unstable_middleware clientMiddleware',
    'Use `guard`: one function, which throws `redirect()` to refuse.',
  ],
  ['React Router', 'clientLoader', 'Rename it to `loader`.'],
  [
    'React Router',
    'action clientAction',
    'Remove it, and hand the function to `useAction` in the component.',
  ],
  [
    'React Router',
    'shouldRevalidate',
    'Remove it. A loader runs again when its params change; see also `loaderKey` and `staleTime`.',
  ],
  ['React Router', 'handle', 'Rename it to `meta`.'],
  ['React Router', 'index', 'Remove it. A child with no `path` is the index route.'],
  ['React Router and TanStack Router', 'id', "Remove it. A route's name is its key in the table."],
  [
    'React Router and TanStack Router',
    'caseSensitive',
    'Pass `caseSensitive` to the router, for all routes.',
  ],

  ['TanStack Router', 'beforeLoad', 'Rename it to `guard`. What it returns is not added to the context.'],
  [
    'TanStack Router',
    'validateSearch',
    'Rename it to `query`, which takes an object schema, or a constraint for each key.',
  ],
  [
    'TanStack Router',
    'search preSearchFilters postSearchFilters',
    'Declare the keys in `query`. `inherit` keeps one in links, and `defaults` leaves one out.',
  ],
  [
    'TanStack Router',
    'params parseParams stringifyParams',
    'Give each param a codec or schema in `constraints`.',
  ],
  [
    'TanStack Router',
    'loaderDeps',
    'Declare the keys in `query`, and the loader runs again when they change. `loaderKey` narrows that.',
  ],
  ['TanStack Router', 'remountDeps', 'List the params in `remountOn`.'],
  ['TanStack Router', 'getParentRoute', 'Put the route in the `children` of its parent.'],
  ['TanStack Router', 'staticData', 'Rename it to `meta`.'],
  ['TanStack Router', 'head', 'Use `title`, and render other tags in the component.'],
  ['TanStack Router', 'context', 'Pass `context` to the router, for all routes.'],
  [
    'TanStack Router',
    'gcTime preloadStaleTime preloadGcTime shouldReload',
    'Use `staleTime`, and `router.reload()` to load again.',
  ],
  ['TanStack Router', 'pendingMs', 'Rename it to `pendingAfter`.'],
  ['TanStack Router', 'pendingMinMs', 'Rename it to `pendingAtLeast`.'],
  [
    'TanStack Router',
    'wrapInSuspense',
    'Remove it. A component that suspends shows the nearest `pendingComponent`.',
  ],
  ['TanStack Router', 'onError onCatch', "Use `errorComponent`, or the router's `onError`."],
  [
    'TanStack Router',
    'onEnter onStay onLeave',
    "Use `guard` to refuse a visit, and an effect or the router's `onPageView` to note one.",
  ],
  [
    'TanStack Router',
    'ssr headers scripts shellComponent codeSplitGroupings',
    'Remove it. That is left to your server and bundler.',
  ],

  ['vue-router', 'beforeEnter', 'Use `guard`: one function, which throws `redirect()` to refuse.'],
  ['vue-router', 'name', "Remove it. A route's name is its key in the table."],
  ['vue-router', 'alias', 'Add a route with that path and a `redirect` to this one.'],
  ['vue-router', 'components', 'Use `component`. A route has one outlet.'],
  ['vue-router', 'props', 'Remove it, and call `useRouteParams()` in the component.'],
  ['vue-router', 'sensitive', 'Pass `caseSensitive` to the router, for all routes.'],
  ['vue-router', 'strict', 'Remove it. A trailing slash never changes a match; `trailingSlash` writes one.'],
  ['vue-router', 'end', 'Remove it. End the path in `*name` to take the rest of the URL.'],

  ['Laminas', 'child_routes', 'Rename it to `children`.'],
  [
    'Laminas',
    'type route options',
    'Write the pattern in `path`, or convert the config with `pathpair import`.',
  ],
]
