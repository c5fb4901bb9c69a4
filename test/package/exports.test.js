import ts from 'typescript-5'
import { expect, test } from 'vitest'
import { ROOT } from '../support/compilers.js'
import { readPage } from '../support/doc-examples.js'

// Every public name. A change here needs its line in the changelog.
const CORE = {
  values:
    'RouteError bool clearable createMatcher decimal defineRoutes int json list oneOf regex required route routeUnder text',
  types:
    'Codec Constraint CustomPath HrefOptions Match Matcher MatcherOptions Params Register RouteDefinition RouteErrorCode RouteName RouteParams RouteTable RouteUnder',
}
const ENTRIES = {
  'core/index': CORE,
  index: {
    values: `${CORE.values} Link Outlet Redirect Router createBrowserHistory createHashHistory createLink createMemoryHistory createRouter dehydrate dispatch
      invalid notFound redirect useAction usePendingActions useBlocker useCurrentUrl useIsActive useLinkProps useLoaderData useLocation useMatches useModal useNavigate useNavigation useOutlet useParamState useRouter
      useRouteParams useUrl`,
    types: `${CORE.types} BlockerState CreatedLink ErrorInfo ErrorProps GuardArgs LinkComponent LinkProps LinkTarget LoadArgs LoaderArgs LoaderArgsOf ModalState Navigate NavigateOptions NavigationState
      RouteLocation RouteMatch RouterInstance RouterOptions RouterState SetParams UrlFunction UrlOptions`,
  },
  'dom/index': { values: 'mount', types: '' },
  'vite/index': { values: 'pathpair', types: '' },
  'laminas/index': { values: 'fromLaminas mergeConfigs', types: 'Conversion Skipped' },
  'testing/index': { values: 'TestRouter', types: '' },
  'devtools/index': { values: 'RouteInspector explain lintRoutes', types: 'Explanation Finding' },
}

const namesIn = (list) => list.trim().split(/\s+/).sort()
const declarations = (entry) => `${ROOT}dist/${entry}.d.ts`
const program = ts.createProgram(Object.keys(ENTRIES).map(declarations), {
  module: ts.ModuleKind.NodeNext,
  noLib: true,
  types: [],
})

test.for(Object.entries(ENTRIES))(
  '%s exports exactly what is pinned, and the reference covers it',
  async ([entry, { values, types }]) => {
    const checker = program.getTypeChecker()
    const declared = checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(declarations(entry))))
      .map(({ name }) => name)
    expect(Object.keys(await import(`${ROOT}dist/${entry}.js`)).sort()).toEqual(namesIn(values))
    expect(declared.sort()).toEqual(namesIn(`${values} ${types}`))
    expect(declared.filter((name) => !new RegExp(`\`<?${name}\\b`).test(readPage('docs/api.md')))).toEqual([])
  },
)
