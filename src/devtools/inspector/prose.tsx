import type { ReactElement } from 'react'

/** A message, with what stands in backticks set as code. */
export function Prose({ text }: { text: string }): ReactElement {
  return <>{text.split('`').map((piece, index) => (index % 2 ? <code key={index}>{piece}</code> : piece))}</>
}
