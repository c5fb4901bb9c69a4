import { routerOf, type RouterInstance } from '../../navigation/index.js'
import { useScope } from '../context.js'

/** The router, under either form of `<Router>`. It never changes, and using it causes no render. */
export function useRouter(): RouterInstance {
  return routerOf(useScope('useRouter()').engine)
}
