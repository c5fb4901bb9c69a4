// The demo, as its own page starts it. A dynamic import brings its style sheets along.
document.querySelector('style').remove()
void import('../../../demo/main.tsx')
