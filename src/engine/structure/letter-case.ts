// Names without their letter case.

/** As `-i` does: only A to Z. */
export const foldAscii = (text: string): string => text.replaceAll(/[A-Z]+/g, (letters) => letters.toLowerCase())

/** As Windows does: every letter that has exactly one other case. So `É` is `é`, but the Kelvin sign is not `k`. */
export function foldRegistryName(name: string): string {
  if (/^[ -~]*$/.test(name)) return name.toLowerCase()
  return name.replaceAll(/[^]/g, (letter) => {
    const lower = letter.toLowerCase()
    return lower.toUpperCase() === letter ? lower : letter
  })
}
