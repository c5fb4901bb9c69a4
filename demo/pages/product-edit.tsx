import { useBlocker, useLoaderData } from 'pathpair'
import { useEffect, useRef, useState, type ReactElement } from 'react'
import { useLocale } from '../i18n.js'

export function ProductEdit(): ReactElement {
  const product = useLoaderData('site/products/item')
  // A page stays mounted when only its params change, so the form is keyed by what it edits.
  return <NoteForm key={product.id} storageKey={`stockroom:note:${product.id}`} />
}

function NoteForm({ storageKey }: { storageKey: string }): ReactElement {
  const { t } = useLocale()
  const [saved, setSaved] = useState(() => sessionStorage.getItem(storageKey) ?? '')
  const [note, setNote] = useState(saved)
  const { blocked, proceed, stay } = useBlocker(note !== saved)

  return (
    <form
      className="card padded"
      onSubmit={(event) => {
        event.preventDefault()
        sessionStorage.setItem(storageKey, note)
        setSaved(note)
      }}
    >
      <label className="field">
        {t('Note')}
        <textarea rows={3} value={note} onChange={(event) => setNote(event.target.value)} />
      </label>
      <button disabled={note === saved}>{t('Save')}</button>
      {blocked && <ConfirmLeave onLeave={proceed} onStay={stay} />}
    </form>
  )
}

function ConfirmLeave({ onLeave, onStay }: { onLeave: () => void; onStay: () => void }): ReactElement {
  const { t } = useLocale()
  const dialog = useRef<HTMLDialogElement>(null)
  useEffect(() => dialog.current?.showModal(), [])

  return (
    // Closing it, by the button or by Escape, also returns the focus to where it was.
    <dialog ref={dialog} className="card padded" aria-labelledby="leave-title" onClose={onStay}>
      <h2 id="leave-title">{t('Leave without saving?')}</h2>
      <p>{t('Your changes will be lost.')}</p>
      <button type="button" className="quiet" onClick={() => dialog.current?.close()}>
        {t('Stay')}
      </button>{' '}
      <button type="button" onClick={onLeave}>
        {t('Leave')}
      </button>
    </dialog>
  )
}
