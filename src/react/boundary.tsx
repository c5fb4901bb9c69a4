import { Component, type ReactNode } from 'react'
import { NotFound, type Page, type Store } from '../navigation/index.js'
import { Fallback } from './fallback.js'

interface Props {
  readonly store: Store
  readonly page: Page
  readonly depth: number
  readonly children: ReactNode
}

interface State {
  readonly page?: Page
  /** In a box, since anything can be thrown. */
  readonly caught?: { readonly error: unknown } | undefined
}

/** Keeps a render error within its route, and forgets it at the next navigation. */
export class Boundary extends Component<Props, State> {
  override state: State = {}

  static getDerivedStateFromError(error: unknown): State {
    return { caught: { error } }
  }

  static getDerivedStateFromProps({ page }: Props, state: State): State | null {
    return page === state.page ? null : { page, caught: undefined }
  }

  override componentDidCatch(error: unknown): void {
    if (!(error instanceof NotFound)) this.props.store.caught(error)
  }

  override render(): ReactNode {
    const { depth, children } = this.props
    if (!this.state.caught) return children
    const { error } = this.state.caught
    return <Fallback stop={{ kind: error instanceof NotFound ? 'not-found' : 'error', depth, error }} />
  }
}
