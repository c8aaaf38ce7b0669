// File names that are spelt differently, and are the same name to a person.
import {appearanceOf, explainLikeness} from '../encoding/look-alikes.js'
import {type NormalForm, normalKey} from '../encoding/normal-forms.js'
import {type Both} from '../model/both.js'
import {type Likeness} from '../model/causes/encodings.js'
import {type Notifier} from '../model/notice.js'
import {type EntryPair, type NameForms} from './pair-entries.js'

/** For one name in two encodings. */
const SAME_CHARACTERS: Likeness = {before: [], after: [], form: 'nfc', variantKanji: undefined}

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
  const spellings = ({name}: EntryPair): Array<{name: string; text: string}> =>
    readings(name).map((text) => ({name, text}))
  const added = pairs.filter(({before}) => !before).flatMap(spellings)
  const removed = pairs.filter(({after}) => !after).flatMap(spellings)

  const addedByAppearance = new Map(added.map((each) => [appearanceOf(each.text), each]))
  for (const {name, text} of removed) {
    const twin = addedByAppearance.get(appearanceOf(text))
    if (!twin) continue
    const likeness = twin.text === text ? SAME_CHARACTERS : explainLikeness(text, twin.text)
    notifier.notify({kind: 'look-alike names', directories, names: {before: name, after: twin.name}, ...likeness})
    return
  }
}
