// All that the React binding may use of navigation.

export { thenable } from './base/drive.js'
export { isEqual, isPlain } from './base/equality.js'
export type { ContextOptions, NavigateOptions, Place, PreloadMode, RouterOptions } from './base/options.js'
export { noteServerRender, noteThrownInRender } from './base/signals.js'
export { NotFound } from './base/signals.js'
export { unloaded } from './commit.js'
export { readData } from './data/load.js'
export type { Root } from './document/display.js'
export { askBeforeUnload } from './document/dom.js'
export { actionsOf, isFreshIn, isPendingIn, type ActionState, type Call } from './features/actions.js'
export { blockersOf, type Blocker, type BlockWhen } from './features/blockers.js'
export { modalDepth, modalsOf } from './features/modals.js'
export { paramChangesOf, type ParamStateOptions } from './features/param-state.js'
export { createRedirector } from './features/redirects.js'
export { connect, reportRenderError, retry, servedPages } from './lifecycle.js'
export { watchLink, type LinkState, type LinkTarget } from './links/link-state.js'
export { redirectedUrl } from './links/safe-url.js'
export { buildTarget, hrefFrom, type UrlOptions } from './links/target.js'
export { goTo, prepare } from './navigate.js'
export {
  failureOf,
  isWithin,
  placeOf,
  steadyParams,
  type Destination,
  type Opening,
  type Page,
  type Pages,
  type Stop,
} from './page/page.js'
export { resolve } from './page/resolve.js'
export { guardedPart, nearestFallback, slotOf } from './page/views.js'
export { preload } from './preload.js'
export { engineFor, isOption, propsOf, type GivenProps } from './props.js'
export { ENGINE, routerOf, type RouterInstance, type UrlFunction } from './router.js'
export {
  createLiveScope,
  createNavigate,
  createPinnedScope,
  followClick,
  hasLeft,
  type Navigate,
  type Scope,
} from './scope.js'
export type { Engine } from './state.js'
