import { useCallback, useInsertionEffect, useState, type ReactElement, type ReactNode } from 'react'
import { createPinnedScope, type Page, type Engine } from '../../navigation/index.js'
import { RenderedPage, ScopeContext } from '../context.js'
import { useBeforePaint, useLifetime } from '../effects.js'

interface Props {
  readonly engine: Engine
  readonly page: Page
  /** Whether the app may keep it mounted after the page has been left. */
  readonly isKept?: boolean
  readonly children: ReactNode
}

/** Makes the hooks and links below it read `page`, wherever the router has gone since. */
export function PageScope({ engine, page, isKept, children }: Props): ReactElement {
  const [scope, setScope] = useState(() => createPinnedScope(engine, page, isKept))
  if (scope.engine !== engine) setScope(createPinnedScope(engine, page, isKept))
  // The earliest effect there is, so that the tree's own effects and refs find the page that they were rendered for.
  useInsertionEffect(() => scope.pin(page), [scope, page])
  useBeforePaint(scope.publish, [scope, page])
  useLifetime(useCallback(() => engine.subscribe(scope.publish), [engine, scope]))
  return (
    <ScopeContext.Provider value={scope}>
      <RenderedPage.Provider value={page}>{children}</RenderedPage.Provider>
    </ScopeContext.Provider>
  )
}
