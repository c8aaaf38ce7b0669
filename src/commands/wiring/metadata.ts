import {type Aspect, ASPECTS} from '../../engine/model/files.js'
import {type MetadataOptions, withMetadata} from '../../engine/tree/metadata.js'
import {type Plan} from '../../engine/tree/operands.js'
import {MISUSE} from '../messages/errors.js'
import {type Settings} from '../options/table.js'
import {type Services} from './services.js'

/** Node gives every file on Windows the owner and the group 0. */
const NOT_ON_WINDOWS: readonly Aspect[] = ['owner', 'group']

const NANOSECOND_DIGITS = 9

function parseAspects(lists: NonNullable<Settings['metadata']>, isWindows: boolean): Aspect[] {
  const available = ASPECTS.filter((aspect) => !isWindows || !NOT_ON_WINDOWS.includes(aspect))
  const byDefault = available.filter((aspect) => aspect !== 'mtime')
  const names = lists.flatMap((list) => (list === true ? byDefault : list.split(',')))
  for (const name of names) {
    const aspect = ASPECTS.find((each) => each === name)
    if (!aspect) throw MISUSE.badChoice('--metadata', name, ASPECTS)
    if (!available.includes(aspect)) throw MISUSE.notOnWindows(`--metadata=${aspect}`)
  }
  return available.filter((aspect) => names.includes(aspect))
}

/** Seconds, such as `2` or `0.5`, in nanoseconds. */
function parseWindow(seconds: string): bigint {
  const match = /^(?=\.?\d)(\d*)(?:\.(\d*))?$/.exec(seconds)
  if (!match) throw MISUSE.badWindow(seconds)
  const [, whole, fraction = ''] = match
  return BigInt(whole + fraction.padEnd(NANOSECOND_DIGITS, '0').slice(0, NANOSECOND_DIGITS))
}

export function metadataOptions({metadata = [], modifyWindow}: Settings, {host}: Services): MetadataOptions {
  const aspects = parseAspects(metadata, host.isWindows)
  if (modifyWindow !== undefined && !aspects.includes('mtime')) {
    throw MISUSE.needs('--modify-window', ['--metadata=mtime'])
  }
  return {aspects, modifyWindow: parseWindow(modifyWindow ?? '0')}
}

export function planWithMetadata(plan: Plan, options: MetadataOptions): Plan {
  const isStream = plan.opens.some((entry) => ['fifo', 'socket'].includes(entry.status().kind))
  if (isStream) throw MISUSE.noMetadata()
  return {...plan, results: () => withMetadata(plan.results(), options)}
}
