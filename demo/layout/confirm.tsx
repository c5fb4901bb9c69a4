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

  // Closing it returns the focus to where it was. Its `close` event comes a frame later, and by then another question
  // may be waiting, so the answer is given here.
  function answer(give: () => void): void {
    dialog.current?.close()
    give()
  }

  return (
    <dialog ref={dialog} className="card padded" aria-labelledby={id} onCancel={() => answer(onNo)}>
      <h2 id={id}>{question}</h2>
      <p>{detail}</p>
      <div className="buttons">
        <button type="button" className="quiet" onClick={() => answer(onNo)}>
          {no}
        </button>
        <button type="button" onClick={() => answer(onYes)}>
          {yes}
        </button>
      </div>
    </dialog>
  )
}
