import { createElement, type ComponentType, type ReactElement } from 'react'
import type { RouteTable } from '../core/definition.js'
import type { RouterOptions } from '../navigation/base/options.js'
import type { RouterInstance } from '../navigation/router.js'
import { Router } from '../react/root/router.js'

/** The exports of the module that `mount`, the Vite plugin and the command all read. */
export interface AppModule {
  readonly routes: RouteTable
  readonly routerOptions?: Omit<RouterOptions, 'routes'> | undefined
  /** Renders the app's providers around `<Router router={router}>`. */
  readonly App?: ComponentType<{ router: RouterInstance }> | undefined
}

/** The root element, which must be the same in the build and in the browser. */
export function elementOf({ App }: AppModule, router: RouterInstance): ReactElement {
  return App ? createElement(App, { router }) : createElement(Router, { router })
}
