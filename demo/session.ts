const KEY = 'stockroom:signed-in'

/** Stands in for real authentication. Guards get it as their context, and always see its latest state. */
export const session = {
  isSignedIn: (): boolean => sessionStorage.getItem(KEY) !== null,
  signIn: (): void => sessionStorage.setItem(KEY, 'yes'),
  signOut: (): void => sessionStorage.removeItem(KEY),
}
