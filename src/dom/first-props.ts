import type { Store } from '../navigation/router/store.js'

/**
 * Calls back once, when the first `<Router>` has handed its props to the store. That is in an insertion effect,
 * before the router has touched the document, and where React allows no update.
 */
export function onFirstProps({ props }: Store, callback: () => void): void {
  const { take } = props
  props.take = (...given) => {
    props.take = take
    take(...given)
    callback()
  }
}
