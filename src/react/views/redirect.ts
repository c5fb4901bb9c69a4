import { useMemo } from 'react'
import type { HrefOptions } from '../../core/href/href.js'
import type { RouteName } from '../../core/types/route-map.js'
import {
  buildTarget,
  createRedirector,
  redirectedUrl,
  type LinkTarget,
  type NavigateOptions,
} from '../../navigation/index.js'
import { usePage, useScope } from '../context.js'
import { useBeforePaint } from '../effects.js'
import type { ParamsProp } from '../links/link-props.js'

interface UrlProps {
  /** A raw URL, which may be untrusted. One that would leave the app throws `UNSAFE_URL`. */
  url: string
  /** Also allows another `http(s)` origin, or a path outside the app. */
  external?: boolean | undefined
  state?: NavigateOptions['state']
}

/** Replaces the current history entry with a raw URL, once. */
export function Redirect(props: UrlProps): null
/** Replaces the current history entry with another route, once. */
export function Redirect<Name extends RouteName | undefined = undefined>(
  props: { to?: Name; state?: NavigateOptions['state'] } & HrefOptions & ParamsProp<NoInfer<Name>>,
): null
export function Redirect(props: LinkTarget & Partial<UrlProps>): null {
  const { to, params, state, url, external, ...options } = props
  const scope = useScope('<Redirect>')
  const { engine } = scope
  const page = usePage(scope)
  const target =
    to == null && 'url' in props
      ? redirectedUrl(engine, url!, page.location, external)
      : buildTarget(engine, page, to, params, options)
  engine.rendered.add('redirect')
  const redirect = useMemo(() => createRedirector(engine), [engine])
  useBeforePaint(() => redirect(page, target, state))
  return null
}
