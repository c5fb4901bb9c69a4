import { useEffect, useId, useRef, type ReactElement } from 'react'

interface Props {
  question: string
  detail: string
  /** The labels of the two buttons. */
  no: string
  yes: string
  onNo: () => void
  onYes: () => void
}

/** A question in a dialog, which is open for as long as it is rendered. */
export function Confirm({ question, detail, no, yes, onNo, onYes }: Props): ReactElement {
  const id = useId()
  const dialog = useRef<HTMLDialogElement>(null)
  useEffect(() => dialog.current?.showModal(), [])

  return (
    // Closing it, by a button or by Escape, also returns the focus to where it was.
    <dialog
      ref={dialog}
      className="card padded"
      aria-labelledby={id}
      onClose={(event) => (event.currentTarget.returnValue === 'yes' ? onYes() : onNo())}
    >
      <h2 id={id}>{question}</h2>
      <p>{detail}</p>
      <form method="dialog" className="buttons">
        <button className="quiet">{no}</button>
        <button value="yes">{yes}</button>
      </form>
    </dialog>
  )
}
