// File names that are spelt differently, and are the same name to a person.
import {appearanceOf, explainLikeness} from '../encoding/look-alikes.js'
import {type NormalForm, normalKey} from '../encoding/normal-forms.js'
import {type Both} from '../model/both.js'
import {type Notifier} from '../model/notice.js'
import {type EntryPair, type NameForms} from './pair-entries.js'

/** `readings` gives the texts that a name's bytes may stand for. */
export function normalForms(readings: NameForms, form: NormalForm): NameForms {
  return (name) => readings(name).map((text) => normalKey(text, form))
}

/** Notes the first two entries, one on each side, that were left unpaired though they look alike. */
export function noteLookAlikes(
  pairs: readonly EntryPair[],
  directories: Both<string>,
  readings: NameForms,
  notifier: Notifier,
): void {
  const unpaired = new Map<string, {name: string; text: string}>()
  for (const {name, before} of pairs)
    if (!before) for (const text of readings(name)) unpaired.set(appearanceOf(text), {name, text})
  for (const {name, after} of pairs) {
    for (const text of after ? [] : readings(name)) {
      const twin = unpaired.get(appearanceOf(text))
      if (!twin) continue
      const likeness =
        twin.text === text ? {before: [], after: [], form: 'nfc' as const} : explainLikeness(text, twin.text)
      return notifier.notify({
        kind: 'look-alike names',
        directories,
        names: {before: name, after: twin.name},
        ...likeness,
      })
    }
  }
}
