// The local encoding, which the option or the variable may name.
import {type Names} from '../../engine/model/ports.js'
import {type Trouble} from '../../engine/model/trouble.js'
import {type Host} from '../../platform/host.js'
import {findCharset, findEncodings} from '../../platform/locale/catalog.js'
import {LocalCharset, systemCharset} from '../../platform/locale/local.js'
import {createNames} from '../../platform/locale/names.js'
import {MISUSE} from '../messages/errors.js'
import {type Settings} from '../options/table.js'

export interface Locale {
  readonly local: LocalCharset
  readonly names: Names
}

/** A name that won't do is a `fault`. The system's encoding then serves to report it. */
export function findLocale({encoding}: Settings, host: Host): Locale & {fault: Trouble | undefined} {
  const name = encoding ?? (host.env.ADSH_DIFF_ENCODING || undefined)
  const named = name === undefined ? undefined : findCharset(name)
  const local = new LocalCharset(() => named ?? systemCharset(host))
  const locale = {local, names: createNames(host, local)}
  if (name === undefined || named) return {...locale, fault: undefined}

  const misuse = findEncodings(name).length > 0 ? MISUSE.wideLocalEncoding : MISUSE.unknownEncoding
  return {...locale, fault: misuse(name, encoding === undefined ? 'ADSH_DIFF_ENCODING' : '--encoding')}
}
