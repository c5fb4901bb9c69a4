import { Component, type ReactNode } from 'react'
import {
  isEqual,
  NotFound,
  noteThrownInRender,
  reportRenderError,
  type Page,
  type Engine,
} from '../../navigation/index.js'
import { Fallback } from './fallback.js'

interface Props {
  readonly engine: Engine
  readonly page: Page
  readonly depth: number
  readonly children: ReactNode
}

interface State {
  readonly page?: Page
  /** Wrapped in an object, since even `undefined` can be thrown. */
  readonly caught?: { readonly error: unknown } | undefined
  /** What was caught around the pending view that this page replaces, and has been reported. */
  readonly earlier?: State['caught']
}

/** Keeps a render error within its route, and forgets it at the next navigation. */
export class Boundary extends Component<Props, State> {
  override state: State = {}

  static getDerivedStateFromError(error: unknown): State {
    if (error instanceof NotFound) noteThrownInRender(error)
    return { caught: { error } }
  }

  static getDerivedStateFromProps({ page }: Props, state: State): State | null {
    if (page === state.page) return null
    const earlier = state.page?.stop?.kind === 'pending' ? state.caught : undefined
    return { page, caught: undefined, earlier }
  }

  override componentDidCatch(error: unknown): void {
    const { earlier } = this.state
    const isKnown = earlier && isEqual(gistOf(earlier.error), gistOf(error))
    if (!isKnown && !(error instanceof NotFound)) reportRenderError(this.props.engine, this.props.page, error)
  }

  override render(): ReactNode {
    const { depth, children } = this.props
    if (!this.state.caught) return children
    const { error } = this.state.caught
    return <Fallback stop={{ kind: error instanceof NotFound ? 'not-found' : 'error', depth, error }} />
  }
}

/** Each render throws an error object of its own, so they are told apart by their message. */
function gistOf(error: unknown): unknown {
  return error instanceof Error ? error.message : error
}
