/**
 * What `invalid()` returns. Public types spell out its shape, so that apps' declaration files need not name this class.
 */
export class Invalid extends Error {
  declare readonly '~problems': unknown

  constructor(problems: unknown) {
    super('Return or throw invalid() from the function given to useAction.')
    Object.assign(this, { '~problems': problems })
  }
}

/** Return or throw this from an action to say what is wrong with its input. It becomes the hook's `problems`. */
export function invalid<Problems>(problems: Problems): Error & { readonly '~problems': Problems } {
  return new Invalid(problems) as never
}
