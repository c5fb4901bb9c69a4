import { invalid, redirect, useAction, useBlocker, useLoaderData } from 'pathpair'
import { useState, type ReactElement } from 'react'
import { deleteProduct, updateProduct } from '../api.js'
import { useLocale } from '../i18n.js'
import { Confirm } from '../layout/confirm.js'
import { ConfirmLoss, useReportUnsaved } from '../layout/unsaved.js'

export function ProductEdit(): ReactElement {
  const product = useLoaderData('site/products/item')
  const { t } = useLocale()
  const { id } = product
  const [name, setName] = useState(product.name)
  const [note, setNote] = useState(product.note)
  const [isAsking, setIsAsking] = useState(false)

  // Problems are kept in English and translated where they are shown.
  const [save, saving] = useAction(async (form: FormData) => {
    const changes = { name: String(form.get('name')).trim(), note: String(form.get('note')) }
    if (!changes.name) return invalid({ name: changes.name, reason: 'Give the product a name.' })
    if (!(await updateProduct(id, changes)))
      return invalid({ name: changes.name, reason: 'Another product has this name.' })
    return redirect('site/products/item', { id })
  })
  // The list takes this page's place in the history, and the deleted product is not loaded again.
  const [remove, removing] = useAction(
    async () =>
      (await deleteProduct(id))
        ? redirect('site/products/list')
        : invalid('A product that has been ordered cannot be deleted.'),
    { replace: true },
  )

  const isDirty = (name.trim() !== product.name || note !== product.note) && !removing.pending
  const unsaved = isDirty ? (saving.pending ? 'saving' : 'changes') : 'nothing'
  useReportUnsaved(unsaved)
  // A change of language keeps the form, so only another page or product is asked about.
  const { blocked, proceed, stay } = useBlocker(
    isDirty && (({ from, to }) => from.name !== to.name || from.params.id !== to.params.id),
    { except: save },
  )

  // A control that is `disabled` would lose the keyboard's focus, so these are locked in other ways.
  const isBusy = saving.pending || removing.pending
  // A problem lasts while the field holds the name that was refused.
  const nameProblem = saving.problems?.name === name.trim() ? saving.problems.reason : undefined
  const failure = saving.error
    ? 'It could not be saved. Try again.'
    : removing.error
      ? 'It could not be deleted. Try again.'
      : removing.problems

  return (
    <>
      <form
        className="card padded"
        onSubmit={(event) => {
          if (isBusy) return event.preventDefault()
          removing.reset()
          void save(event)
        }}
      >
        <label className="field">
          {t('Name')}
          <input
            type="text"
            name="name"
            value={name}
            readOnly={isBusy}
            onChange={(event) => setName(event.target.value)}
            aria-invalid={!!nameProblem}
            aria-describedby={nameProblem && 'name-problem'}
          />
        </label>
        {nameProblem && (
          <p id="name-problem" className="problem" role="alert">
            {t(nameProblem)}
          </p>
        )}
        <label className="field">
          {t('Note')}
          <textarea
            name="note"
            rows={3}
            value={note}
            readOnly={isBusy}
            onChange={(event) => setNote(event.target.value)}
          />
        </label>
        <div className="buttons">
          <button aria-disabled={isBusy}>{t('Save')}</button>
          <button type="button" className="quiet" aria-disabled={isBusy} onClick={() => setIsAsking(!isBusy)}>
            {t('Delete')}
          </button>
        </div>
        {failure && (
          <p className="problem" role="alert">
            {t(failure)}
          </p>
        )}
      </form>
      {isAsking && (
        <Confirm
          question={t('Delete this product?')}
          detail={t('It comes back when you reload the demo.')}
          no={t('Cancel')}
          yes={t('Delete')}
          onNo={() => setIsAsking(false)}
          onYes={() => {
            setIsAsking(false)
            saving.reset()
            void remove()
          }}
        />
      )}
      {blocked && (
        <ConfirmLoss
          unsaved={unsaved}
          question={t('Leave without saving?')}
          yes={t('Leave')}
          onNo={stay}
          onYes={proceed}
        />
      )}
    </>
  )
}
